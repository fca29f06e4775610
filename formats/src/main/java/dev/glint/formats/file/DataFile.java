package dev.glint.formats.file;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.FileErrors;
import dev.glint.execution.scan.SplitFile;
import dev.glint.jit.OutOfLine;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One version of a file: as it was when it was listed.
 *
 * @param path as a {@link dev.glint.spi.FileSystem} has it
 * @param modified the time of the last change, in nanoseconds since 1970
 * @param version as in {@link FileStatus}
 * @param settings those with which it was listed, and is read
 * @param inline its contents, if they are not at the path
 */
public record DataFile(
    String path,
    long size,
    long modified,
    String version,
    StorageSettings settings,
    @Nullable InlineContents inline)
    implements Serializable {
  private static final String WRITTEN_ONCE = "written once";

  public DataFile(String path, long size, long modified, String version, StorageSettings settings) {
    this(path, size, modified, version, settings, null);
  }

  public DataFile(String path, long size, long modified) {
    this(path, size, modified, "", FileSystems.settingsFor(path));
  }

  /** A file as a table's log describes it. It is never rewritten, so its store is not asked. */
  public static DataFile logged(String path, long size, long modified) {
    return new DataFile(path, size, modified, WRITTEN_ONCE, FileSystems.settingsFor(path));
  }

  /** A file that is read from memory. */
  public static DataFile inline(String path, InlineContents contents) {
    return new DataFile(
        path,
        contents.size(),
        contents.modified(),
        WRITTEN_ONCE,
        FileSystems.settingsFor(path),
        contents);
  }

  public static DataFile of(FileStatus file) {
    return new DataFile(
        file.path(),
        file.size(),
        file.modified(),
        file.version(),
        FileSystems.settingsFor(file.path()));
  }

  /** The file as it is now. */
  public static DataFile of(String path) {
    return of(statusNow(FileSystems.of(path), path));
  }

  /** This file as it is now. */
  public DataFile now() {
    if (inline != null) {
      return this;
    }
    FileStatus now = statusNow(fileSystem(), path);
    return new DataFile(path, now.size(), now.modified(), now.version(), settings);
  }

  private static FileStatus statusNow(FileSystem files, String path) {
    try {
      FileStatus file = files.status(path);
      if (file == null) {
        throw FileErrors.vanished(path);
      }
      return file;
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  public FileSystem fileSystem() {
    return FileSystems.of(path, settings);
  }

  /** Opens this version of the file. */
  FileSystem.RangeReader open() throws IOException {
    return inline != null ? inline : fileSystem().open(status());
  }

  public FileStatus status() {
    return version.equals(WRITTEN_ONCE)
        ? new FileStatus(path, FileStatus.Kind.FILE, size, FileStatus.WRITTEN_ONCE, false)
        : new FileStatus(path, FileStatus.Kind.FILE, size, modified, false, version);
  }

  /** At most so many files, evenly spread, with the first and the last among them. */
  public static List<DataFile> sample(List<DataFile> files, int most) {
    int count = Math.min(files.size(), most);
    List<DataFile> chosen = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      chosen.add(files.get((int) (i * (files.size() - 1) / Math.max(1, count - 1))));
    }
    return chosen;
  }

  /** Reads a little of each file, such as its footer, several files at a time. */
  public static <R extends @Nullable Object> List<R> readAll(
      List<DataFile> files, Function<DataFile, R> reading) {
    return files.isEmpty()
        ? List.of()
        : ParallelIo.<DataFile, R, RuntimeException>map(files.get(0).path(), files, reading::apply);
  }

  public static long bytes(List<DataFile> files) {
    long bytes = 0;
    for (DataFile file : files) {
      bytes += file.size;
    }
    return bytes;
  }

  public boolean isRemote() {
    return inline == null && Locations.scheme(path) != null;
  }

  /**
   * Whether the store refuses to give bytes of any other version, so that no change can be missed.
   */
  public boolean isPinned() {
    return !version.isEmpty();
  }

  /** Some extents of this file as a split's {@code remoteBytes}; null if the file is local. */
  public @Nullable FileRanges remoteBytes(List<FileRanges.Extent> extents) {
    return isRemote() ? new FileRanges(fileSystem(), status(), extents) : null;
  }

  public SplitFile origin() {
    return new SplitFile(path, size, modified);
  }

  /** Fails if what has been read of the file may have been of another version. */
  public void checkReadUnchanged() {
    if (!isPinned()) {
      checkUnchanged();
    }
  }

  /** Fails if the file is gone, or is no longer this version. */
  @OutOfLine
  public void checkUnchanged() {
    if (inline == null && !statusNow(fileSystem(), path).isSameVersion(status())) {
      throw FileErrors.changed(path);
    }
  }
}
