package dev.glint.formats.file;

import dev.glint.error.FileErrors;
import dev.glint.execution.scan.SplitFile;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/**
 * One version of a file: as it was when it was listed.
 *
 * @param path absolute
 * @param modified the time of the last change, in nanoseconds since 1970
 */
public record DataFile(String path, long size, long modified) implements Serializable {
  public static DataFile of(Path path, BasicFileAttributes attributes) {
    return new DataFile(
        path.toAbsolutePath().normalize().toString(),
        attributes.size(),
        attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS));
  }

  /** The file as it is now. */
  public static DataFile of(Path path) {
    try {
      return of(path, Files.readAttributes(path, BasicFileAttributes.class));
    } catch (NoSuchFileException e) {
      throw FileErrors.vanished(path.toString());
    } catch (IOException e) {
      throw FileErrors.cannotRead(path.toString(), e);
    }
  }

  public SplitFile origin() {
    return new SplitFile(path, size);
  }

  /** Fails if the file is gone, or is no longer this version. */
  public void checkUnchanged() {
    DataFile now = of(Path.of(path));
    if (now.size != size || now.modified != modified) {
      throw FileErrors.changed(path);
    }
  }
}
