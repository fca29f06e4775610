package dev.glint.core.commit;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.task.Cancellation;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The right to commit to a target. That of a {@code key=value} folder includes those of the folders
 * above it, up to its table's, since their writers change it too.
 */
public final class FolderLock implements AutoCloseable {
  private static final long MAX_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(4);

  private static final long MAX_REMOTE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** A commit may make another inside it, whose target shares a level. */
  private static final ThreadLocal<Set<String>> HELD_BY_THREAD =
      ThreadLocal.withInitial(HashSet::new);

  /** By their paths, the outermost first. */
  private final Map<String, FileSystem.Lock> held = new LinkedHashMap<>();

  private final List<String> folders = new ArrayList<>();

  private FolderLock() {}

  /** The folders from a partition's table down to the path itself. */
  public static List<String> levels(String path) {
    Deque<String> levels = new ArrayDeque<>(List.of(path));
    for (String parent = Locations.parent(path);
        parent != null && Locations.name(levels.element()).indexOf('=') > 0;
        parent = Locations.parent(parent)) {
      levels.push(parent);
    }
    return List.copyOf(levels);
  }

  /**
   * Waits for the lock, or gives null once its patience is spent.
   *
   * @param isFolder whether the target's own lock lies inside it, or else beside it
   */
  static @Nullable FolderLock acquire(String target, boolean isFolder, long patienceNanos)
      throws IOException {
    FolderLock lock = new FolderLock();
    boolean complete = false;
    try {
      for (String level : levels(target)) {
        boolean inside = isFolder || !level.equals(target);
        if (!level.equals(target) && !isWritable(level)) {
          continue;
        }
        String path =
            inside ? ControlFiles.inside(level, "lock") : ControlFiles.beside(level, "lock");
        if (HELD_BY_THREAD.get().contains(path)) {
          continue;
        }
        FileSystem.Lock one = await(path, patienceNanos);
        if (one == null) {
          return null;
        }
        HELD_BY_THREAD.get().add(path);
        lock.held.put(path, one);
        if (inside) {
          lock.folders.add(level);
        }
      }
      complete = true;
      return lock;
    } finally {
      if (!complete) {
        lock.close();
      }
    }
  }

  /** Waits for one lock file, unless the caller is cancelled; null once its patience is spent. */
  public static FileSystem.@Nullable Lock await(String path, long patienceNanos)
      throws IOException {
    long start = System.nanoTime();
    long longest = Locations.scheme(path) == null ? MAX_PAUSE_NANOS : MAX_REMOTE_PAUSE_NANOS;
    for (long pause = longest / 80; ; pause = Math.min(2 * pause, longest)) {
      Cancellation.checkCaller();
      FileSystem.Lock lock = FileSystems.of(path).tryLock(path);
      if (lock != null || System.nanoTime() - start > patienceNanos) {
        return lock;
      }
      LockSupport.parkNanos(pause);
    }
  }

  static boolean isWritable(String folder) {
    try {
      FileSystems.of(folder).checkWritable(folder);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** The locked folders, the outermost first. */
  List<String> folders() {
    return folders;
  }

  @Override
  public void close() {
    List<String> paths = new ArrayList<>(held.keySet());
    Collections.reverse(paths);
    for (String path : paths) {
      HELD_BY_THREAD.get().remove(path);
      requireNonNull(held.remove(path)).close();
    }
  }

  /** Fails if a level has been lost. Any thread may ask. */
  void check() throws IOException {
    for (FileSystem.Lock lock : held.values()) {
      lock.check();
    }
  }
}
