package dev.glint.core.fs;

import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.Serializable;
import java.util.List;

/**
 * The bytes of a remote file that a split is going to read. Its reader goes through each extent
 * from front to back, and through all of them at about the same pace, as through a row group's
 * columns.
 */
public record FileRanges(FileSystem files, FileStatus file, List<Extent> extents) {
  /** Some of the file's bytes. Unlike a single request, it may be of any length. */
  public record Extent(long position, long length) implements Serializable {}
}
