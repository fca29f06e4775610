package dev.glint.formats.table;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.task.Cancellation;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * Makes the file whose existence is a table's commit.
 *
 * <p>On a local disk, Spark writes a draft, sees that the name is free, and renames the draft. That
 * replaces a file that was made in between. The draft is there for all that time, so a file that is
 * unchanged once the drafts have gone will stay.
 */
public final class CommitFile {
  /** An older draft is taken for that of a writer that has died. */
  private static final long DRAFT_MILLIS = 10_000;

  private static final long POLL_NANOS = 1_000_000;

  private CommitFile() {}

  /**
   * False if another writer has got the name. After an exception, the file may be there.
   *
   * @param isDraft picks the names, in the same folder, of drafts that Spark may rename to it
   */
  public static boolean create(
      FileSystem files, String path, byte[] contents, Predicate<String> isDraft)
      throws IOException {
    if (!files.createIfAbsent(path, contents)) {
      return false;
    }
    String folder = requireNonNull(Locations.parent(path));
    files.sync(folder);
    if (Locations.scheme(path) != null) {
      return true;
    }
    for (FileStatus draft : FileSystems.list(folder, isDraft)) {
      long end = Math.min(draft.modified() / 1_000_000, System.currentTimeMillis()) + DRAFT_MILLIS;
      while (System.currentTimeMillis() < end && files.status(draft.path()) != null) {
        Cancellation.checkCaller();
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
    try (InputStream in = files.read(path)) {
      return Arrays.equals(in.readAllBytes(), contents);
    }
  }
}
