package dev.glint.core.commit;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Folders as they were at one moment, with each {@link Commit} in them whole or not at all.
 *
 * <p>A walk lists folders without a lock, and then looks at each again. If none has changed, all
 * were so at the moment in between. A walk that meets a commit, or keeps meeting changes, waits its
 * turn among the writers. If it cannot, for want of permission or patience, it leaves out the files
 * that the commit's journal rules out.
 */
public final class FolderView {
  /** Reads what it needs through the view. It may be run several times. */
  public interface Walk<T extends @Nullable Object> {
    T over(FolderView view) throws IOException;
  }

  /** A folder this new could change without its time changing, on a coarse clock. */
  private static final long SETTLING_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final int PASSES_WITHOUT_LOCK = 2;
  private static final int MAX_PASSES = 100;

  private record Listed(FileStatus folder, List<FileStatus> entries) {}

  private final long started = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());

  private final Map<String, Listed> listed = new LinkedHashMap<>();

  /** What has been fetched for the next call of {@link #status}. */
  private final Map<String, @Nullable FileStatus> statuses = new HashMap<>();

  private final List<FolderLock> locks = new ArrayList<>();
  private final Set<String> locked = new HashSet<>();
  private final Set<String> tried = new HashSet<>();
  private final Set<String> hidden = new HashSet<>();

  private FolderView() {}

  public static <T extends @Nullable Object> T read(Walk<T> walk) throws IOException {
    FolderView view = new FolderView();
    try {
      return view.consistently(walk);
    } finally {
      view.locks.forEach(FolderLock::close);
    }
  }

  /** What is at a path, or null. */
  public @Nullable FileStatus status(String path) throws IOException {
    FileSystem files = FileSystems.of(path);
    FileStatus status = statuses.containsKey(path) ? statuses.remove(path) : files.status(path);
    if (status == null && files.hasAtomicRename() && restoreAround(path)) {
      status = files.status(path);
    }
    // Where folders cannot be renamed, a new one is filled in place.
    boolean unborn =
        status != null && status.isFolder() && !files.hasAtomicRename() && !holdsFile(status);
    return unborn || hidden.contains(path) ? null : status;
  }

  /**
   * Asks a remote store about some paths side by side, so that {@link #status} has them at hand.
   */
  public void prefetchStatuses(List<String> paths) throws IOException {
    if (paths.size() < 2 || Locations.scheme(paths.get(0)) == null) {
      return;
    }
    List<FileStatus> folders = new ArrayList<>();
    Map<String, FileStatus> found = FileSystems.statuses(paths);
    for (String path : paths) {
      FileStatus status = found.get(path);
      statuses.put(path, status);
      if (status != null && status.isFolder()) {
        folders.add(status);
      }
    }
    prefetch(folders);
  }

  /** Lists some folders side by side, so that {@link #list} has them at hand. */
  public void prefetch(List<FileStatus> folders) throws IOException {
    List<FileStatus> missing = new ArrayList<>();
    for (FileStatus folder : folders) {
      if (!listed.containsKey(folder.path())) {
        missing.add(folder);
      }
    }
    if (!missing.isEmpty()) {
      for (Listed known : ParallelIo.map(missing.get(0).path(), missing, FolderView::listNow)) {
        listed.put(known.folder.path(), known);
      }
    }
  }

  private static Listed listNow(FileStatus folder) throws IOException {
    List<FileStatus> entries = new ArrayList<>(FileSystems.list(folder.path(), FolderView::counts));
    entries.sort(Comparator.comparing(FileStatus::path));
    return new Listed(folder, entries);
  }

  /** The entries of a folder, by name. */
  public List<FileStatus> list(FileStatus folder) throws IOException {
    prefetch(List.of(folder));
    Listed known = requireNonNull(listed.get(folder.path()));
    List<FileStatus> visible = new ArrayList<>(known.entries.size());
    for (FileStatus entry : known.entries) {
      if (!entry.path().endsWith(ControlFiles.JOURNAL) && !hidden.contains(entry.path())) {
        visible.add(entry);
      }
    }
    return visible;
  }

  private <T extends @Nullable Object> T consistently(Walk<T> walk) throws IOException {
    for (int pass = 1; pass <= MAX_PASSES; pass++) {
      T result = walk.over(this);
      statuses.clear();
      Set<String> busy = new TreeSet<>();
      Set<String> obsolete = new HashSet<>();
      for (Journal journal : Journal.readAll(foldersWithJournals())) {
        busy.add(journal.folder());
        obsolete.addAll(journal.obsolete());
      }
      Set<String> changed = changedFolders();
      if (pass > PASSES_WITHOUT_LOCK) {
        busy.addAll(changed);
      }
      boolean waited = false;
      for (String folder : busy) {
        waited |= tryLock(FolderLock.levels(folder).get(0), folder);
      }
      if (changed.isEmpty() && !waited && obsolete.equals(hidden)) {
        return result;
      }
      hidden.clear();
      if (changed.isEmpty() && !waited) {
        hidden.addAll(obsolete);
      } else {
        listed.clear();
      }
    }
    throw new IOException("its files keep changing while they are listed");
  }

  private Set<String> foldersWithJournals() {
    Set<String> folders = new HashSet<>();
    listed.forEach(
        (path, folder) -> {
          if (!listed.containsKey(Locations.parent(path))) {
            folders.addAll(FolderLock.levels(path));
          }
          for (FileStatus entry : folder.entries) {
            if (entry.path().endsWith(ControlFiles.JOURNAL)) {
              folders.add(path);
            }
          }
        });
    return folders;
  }

  private Set<String> changedFolders() throws IOException {
    // Under its lock, only other programs change a folder, and they promise nothing.
    List<Listed> open =
        listed.values().stream()
            .filter(known -> !locked.contains(FolderLock.levels(known.folder.path()).get(0)))
            .toList();
    Set<String> changed = new HashSet<>();
    // A folder is looked at only after the one above it.
    for (List<Listed> level : byDepth(open, known -> known.folder.path())) {
      List<Boolean> same = ParallelIo.map(level.get(0).folder.path(), level, this::isUnchanged);
      for (int i = 0; i < level.size(); i++) {
        if (!same.get(i)) {
          changed.add(level.get(i).folder.path());
        }
      }
    }
    return changed;
  }

  /** The outermost first. */
  static <T> List<List<T>> byDepth(Collection<T> folders, Function<T, String> path) {
    Map<Long, List<T>> levels = new TreeMap<>();
    for (T folder : folders) {
      levels
          .computeIfAbsent(
              path.apply(folder).chars().filter(letter -> letter == '/').count(),
              unused -> new ArrayList<>())
          .add(folder);
    }
    return new ArrayList<>(levels.values());
  }

  private boolean isUnchanged(Listed known) throws IOException {
    String path = known.folder.path();
    long modified = known.folder.modified();
    if (modified != 0 && modified < started - SETTLING_NANOS) {
      FileStatus now = FileSystems.of(path).status(path);
      if (now != null && now.modified() == modified) {
        return true;
      }
    }
    Set<String> missing = new HashSet<>();
    for (FileStatus entry : known.entries) {
      missing.add(entry.name());
    }
    for (FileStatus added : FileSystems.list(path, name -> counts(name) && !missing.remove(name))) {
      // A file that another program has dropped here is no part of a commit, and can wait.
      if (added.isFolder()
          || added.name().startsWith("part-")
          || added.name().equals(ControlFiles.JOURNAL)) {
        return false;
      }
    }
    return missing.isEmpty();
  }

  /** Locks a table, and ends a dead writer's commit to a folder of it. Whether it did either. */
  private boolean tryLock(String table, String folder) throws IOException {
    boolean acted = false;
    if (tried.add(table) && FolderLock.isWritable(table)) {
      try {
        FolderLock lock = FolderLock.acquire(table, true, PATIENCE_NANOS);
        if (lock != null) {
          locks.add(lock);
          acted = locked.add(table);
        }
      } catch (IOException cannotLock) {
        return false;
      }
    }
    return (locked.contains(table) && recover(table, folder)) || acted;
  }

  private static boolean recover(String table, String folder) {
    String own = ControlFiles.inside(folder, "lock");
    try {
      if (Journal.read(folder) == null) {
        return false;
      }
      try (FileSystem.Lock lock = folder.equals(table) ? () -> {} : FolderLock.await(own, 0)) {
        Journal journal = lock == null ? null : Journal.read(folder);
        // Reading a folder that others can write must not delete anything outside it.
        if (journal == null || journal.leavesFolder()) {
          return false;
        }
        journal.end();
        return true;
      }
    } catch (IOException leftToAWriter) {
      return false;
    }
  }

  private boolean holdsFile(FileStatus folder) throws IOException {
    for (FileStatus entry : list(folder)) {
      if (!entry.isFolder() || holdsFile(entry)) {
        return true;
      }
    }
    return false;
  }

  /** A missing path, or a missing folder above it, may only have been set aside. */
  private static boolean restoreAround(String path) throws IOException {
    FileSystem files = FileSystems.of(path);
    for (String missing = path;
        missing != null && files.status(missing) == null;
        missing = Locations.parent(missing)) {
      if (Commit.restore(missing)) {
        return true;
      }
    }
    return false;
  }

  private static boolean counts(String name) {
    return !ControlFiles.isControl(name) || name.equals(ControlFiles.JOURNAL);
  }
}
