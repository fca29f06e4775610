package dev.glint.cli.submit;

import dev.glint.core.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;

/** What a user's code is compiled against and run with. */
public final class ProgramClassPath {
  private ProgramClassPath() {}

  /**
   * Glint, the plug-ins, and then {@code jars}. A class-data archive is used only if Glint comes
   * first.
   */
  public static List<String> with(List<String> jars) {
    List<String> entries = new ArrayList<>();
    entries.add(System.getProperty("java.class.path"));
    Plugins.jars().forEach(plugin -> entries.add(plugin.getPath()));
    jars.forEach(jar -> entries.add(jar.strip()));
    return entries;
  }
}
