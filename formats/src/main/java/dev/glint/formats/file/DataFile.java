package dev.glint.formats.file;

import dev.glint.core.fs.FileSystems;
import dev.glint.error.FileErrors;
import dev.glint.execution.scan.SplitFile;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.io.Serializable;

/**
 * One version of a file: as it was when it was listed.
 *
 * @param path as a {@link dev.glint.spi.FileSystem} has it
 * @param modified the time of the last change, in nanoseconds since 1970
 */
public record DataFile(String path, long size, long modified) implements Serializable {
  public static DataFile of(FileStatus file) {
    return new DataFile(file.path(), file.size(), file.modified());
  }

  /** The file as it is now. */
  public static DataFile of(String path) {
    try {
      FileStatus file = FileSystems.of(path).status(path);
      if (file == null) {
        throw FileErrors.vanished(path);
      }
      return of(file);
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  public SplitFile origin() {
    return new SplitFile(path, size);
  }

  /** Fails if the file is gone, or is no longer this version. */
  public void checkUnchanged() {
    DataFile now = of(path);
    if (now.size != size || now.modified != modified) {
      throw FileErrors.changed(path);
    }
  }
}
