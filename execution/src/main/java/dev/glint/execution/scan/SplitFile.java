package dev.glint.execution.scan;

import dev.glint.core.fs.Locations;

/**
 * The file that a split is a part of.
 *
 * @param path absolute
 * @param size in bytes
 */
public record SplitFile(String path, long size) {
  public String uri() {
    return Locations.toEscapedUri(path);
  }
}
