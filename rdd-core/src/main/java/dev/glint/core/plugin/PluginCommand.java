package dev.glint.core.plugin;

import java.io.IOException;

/** A command of {@code glint} that only other programs call, and that a plug-in provides. */
public interface PluginCommand {
  String name();

  void run() throws IOException;

  /** Does a little of the usual work, so that a class-data archive holds its classes. */
  void rehearse() throws IOException;
}
