package dev.glint.execution.scan;

import dev.glint.error.GeneralErrors;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;

/**
 * The file that a split is a part of.
 *
 * @param path absolute
 * @param size in bytes
 */
public record SplitFile(String path, long size) {
  /** The path as a {@code file:///} URI, in which letters beyond ASCII stay as they are. */
  String uri() {
    try {
      return new URI("file", "", Path.of(path).toUri().getPath(), null, null).toString();
    } catch (URISyntaxException e) {
      throw GeneralErrors.internal("The path " + path + " has no URI.").causedBy(e);
    }
  }
}
