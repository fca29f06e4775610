package dev.glint.spi;

import java.io.IOException;

/** A file is no longer the version that was listed, or that was opened. */
@Evolving
public final class FileChangedException extends IOException {
  private static final long serialVersionUID = 1;

  public FileChangedException(String path) {
    super("The file " + path + " has changed since it was listed.");
  }
}
