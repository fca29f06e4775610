package dev.glint.execution.scan;

import dev.glint.core.fs.Locations;

/**
 * The file that a split is a part of.
 *
 * @param path absolute
 * @param size in bytes
 * @param modified the time of the last change, in nanoseconds since 1970
 */
public record SplitFile(String path, long size, long modified) {
  public String uri() {
    return Locations.toEscapedUri(path);
  }
}
