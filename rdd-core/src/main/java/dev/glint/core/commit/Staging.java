package dev.glint.core.commit;

import dev.glint.core.fs.FileSystems;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One writer's hidden folder for files that are not published yet. The folders of a target are
 * numbered, and each has a lock, so those of dead writers are found without listing the target.
 */
final class Staging implements AutoCloseable {
  /** How many unused numbers in a row end the search for dead writers' folders. */
  private static final int MAX_GAP = 4;

  private final String folder;
  private final FileSystem.Lock lock;

  private Staging(String folder, FileSystem.Lock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Takes the first free folder whose path is the prefix and a number. */
  static Staging open(String prefix) throws IOException {
    for (int number = 0; ; number++) {
      Staging staging = tryOpen(prefix + number);
      if (staging != null) {
        sweep(prefix, number + 1);
        return staging;
      }
    }
  }

  /** Deletes what dead writers left, from a number on. */
  static void sweep(String prefix, int from) {
    try {
      for (int next = from, end = from + MAX_GAP; next < end; ) {
        List<String> paths = new ArrayList<>();
        for (int number = next; number < end; number++) {
          paths.addAll(List.of(prefix + number, prefix + number + ".lock"));
        }
        Map<String, FileStatus> found = FileSystems.statuses(paths);
        for (int asked = end; next < asked; next++) {
          if (found.containsKey(prefix + next) || found.containsKey(prefix + next + ".lock")) {
            end = next + 1 + MAX_GAP;
            Staging dead = tryOpen(prefix + next);
            if (dead != null) {
              dead.close();
            }
          }
        }
      }
    } catch (IOException ignored) {
      // They are hidden, and wait for a writer that can delete them.
    }
  }

  private static @Nullable Staging tryOpen(String folder) throws IOException {
    FileSystem.Lock lock = FileSystems.of(folder).tryLock(folder + ".lock");
    if (lock == null) {
      return null;
    } else if (clear(folder)) {
      return new Staging(folder, lock);
    }
    lock.close();
    return null;
  }

  /** False if something stays, such as the files of another user. */
  private static boolean clear(String folder) {
    try {
      FileStatus left = FileSystems.of(folder).status(folder);
      if (left != null) {
        FileSystems.deleteTree(left);
      }
      FileSystems.of(folder).abandonWrites(folder);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  String folder() {
    return folder;
  }

  @Override
  public void close() {
    try (lock) {
      // Once the lock is lost, the folder may be another writer's.
      check();
      clear(folder);
    } catch (IOException lost) {
      // Whoever has taken the lock has cleared the folder.
    }
  }

  void check() throws IOException {
    lock.check();
  }
}
