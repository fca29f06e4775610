package dev.glint.core.commit;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileAlreadyExistsException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One change of a file or a folder, all or nothing, on any {@link FileSystem}.
 *
 * <ol>
 *   <li>Tasks write drafts in a hidden {@link Staging} folder, and hold no lock. Only drafts that
 *       the committer names are published, so a failed or late attempt adds nothing.
 *   <li>The committer takes the target's {@link FolderLock}, ends the commit of a writer that died,
 *       and plans its changes against what is there now.
 *   <li>One file, or a new folder that can be renamed, is published by one move. Otherwise a {@link
 *       Journal} names the files to add and to remove, the drafts are moved in, and the move of the
 *       last one is the commit. Only then are the replaced files deleted.
 * </ol>
 *
 * <p>Nothing else in the folder is touched, so it keeps its permissions, links and mounts, and the
 * files of other writers. {@link FolderView} reads the journal to list one whole version. Nothing
 * that fails after the moment of the commit is thrown: a call that returns has committed, and one
 * that throws has not.
 */
public final class Commit implements AutoCloseable {
  /** A draft, and the path below the target that it is to have. */
  public record Addition(String draft, String path) implements Serializable {}

  /**
   * What a commit does to a folder. Unless it only adds one file, the added paths are new.
   *
   * @param removed files and links, by their paths below the target
   */
  public record Changes(List<Addition> added, List<String> removed) {}

  /** Decides, while no other writer can commit. It may be asked again if the target appears. */
  public interface Planner {
    /** The changes, or null to leave the target alone. */
    @Nullable Changes plan(boolean exists) throws IOException;
  }

  /** The empty file by which other programs know that a folder is complete. */
  public static final String SUCCESS = "_SUCCESS";

  private final FileSystem files;
  private final String target;
  private final StorageSettings settings;
  private volatile @Nullable Staging staging;

  private Commit(FileSystem files, String target) {
    this.files = files;
    this.target = target;
    this.settings = FileSystems.settingsFor(target);
  }

  /** Starts a change of a path, which touches nothing yet. A link stands for what it leads to. */
  public static Commit to(String path) throws IOException {
    FileSystem files = FileSystems.of(path);
    FileStatus status = files.status(path);
    String target =
        status != null && status.link() && !status.isFolder() ? files.resolve(path) : path;
    if (Locations.parent(target) == null) {
      throw new IOException("it is the root of the file system");
    }
    return new Commit(files, target);
  }

  public String target() {
    return target;
  }

  /** The settings under which the change began. All its steps use them, and so must its tasks. */
  public StorageSettings settings() {
    return settings;
  }

  /** Whether something is at the target now; a {@link Planner} gets the answer that counts. */
  public boolean exists() throws IOException {
    FileStatus status = files.status(target);
    try (Cancellation.Binding ignored = useSettings()) {
      // A missing target may have been set aside, and a folder that is filled in place may be half
      // made.
      boolean unsure =
          files.hasAtomicRename()
              ? status == null
              : status != null && status.isFolder() && Journal.read(target) != null;
      return unsure
          ? FolderView.read(view -> view.status(target) != null)
          : status != null && isThere(status);
    }
  }

  /** The folder for drafts. Their names are the writers' choice; see {@link #draftIn}. */
  public synchronized String drafts() throws IOException {
    if (staging != null) {
      return staging.folder();
    }
    try (Cancellation.Binding ignored = useSettings()) {
      FileStatus status = files.status(target);
      boolean inside = status != null && status.isFolder();
      String beside = ControlFiles.beside(target, "");
      staging = Staging.open(inside ? ControlFiles.inside(target, "") : beside);
      files.createFolder(staging.folder());
      if (inside) {
        Staging.sweep(beside, 0);
      } else if (status != null && status.isFile()) {
        files.copyAccess(target, staging.folder());
      }
      return staging.folder();
    }
  }

  /**
   * For a {@link Planner}: the draft of a commit's only file, whose folder is there and durable. A
   * local lock cannot be lost, so its holder needs no staging folder: it drafts beside the file,
   * under one name that the next holder clears.
   */
  public String soleDraft(String path) throws IOException {
    if (Locations.scheme(target) != null) {
      return draftIn(drafts());
    }
    String draft = soleDraftOf(Locations.child(target, path));
    files.delete(draft);
    return draft;
  }

  /** Deletes the drafts of dead writers in the target, as making {@link #drafts} does too. */
  public void sweep() {
    if (staging == null) {
      Staging.sweep(ControlFiles.inside(target, ""), 0);
    }
  }

  private static String soleDraftOf(String file) {
    return ControlFiles.inside(requireNonNull(Locations.parent(file)), "draft");
  }

  /** A path in the folder for drafts that no other attempt has. */
  public static String draftIn(String drafts) {
    return Locations.child(drafts, UUID.randomUUID().toString());
  }

  /**
   * Makes a draft the target, with the permissions of the file that it replaces. False if there is
   * something that may not be replaced.
   */
  public boolean publishFile(String draft, boolean replace) throws IOException {
    try (Cancellation.Binding ignored = useSettings();
        FolderLock lock = lock(false)) {
      FileStatus present = files.status(target);
      if (present != null && (!replace || present.isFolder())) {
        return false;
      } else if (present != null) {
        files.copyAccess(target, draft);
      }
      Cancellation.checkCaller();
      checkHeld(lock);
      files.move(draft, target);
      syncAbove(present == null);
      return true;
    }
  }

  /** Makes the planned changes to the target as a folder, which takes the place of a file. */
  public boolean publish(Planner planner) throws IOException {
    while (true) {
      FileStatus before = files.status(target);
      boolean inPlace = before == null ? !files.hasAtomicRename() : before.isFolder();
      try (Cancellation.Binding ignored = useSettings();
          FolderLock lock = lock(inPlace)) {
        FileStatus present = files.status(target);
        if (!inPlace && present != null && present.isFolder()) {
          continue;
        }
        boolean exists = present != null && isThere(present);
        Changes changes = planner.plan(exists);
        if (changes == null) {
          return false;
        }
        Cancellation.checkCaller();
        if (inPlace) {
          changeInPlace(changes, lock);
          return true;
        } else if (present != null) {
          replaceFile(changes, lock);
          return true;
        } else if (create(changes.added(), lock)) {
          return true;
        }
      }
    }
  }

  /** The entries of a folder at or below the target, for a {@link Planner}. */
  public List<FileStatus> list(String folder, Predicate<String> wanted) throws IOException {
    if (!folder.equals(target) && Journal.read(folder) != null) {
      // Its writer is dead, or is not one that waits for the target's lock.
      try (FileSystem.Lock ignored =
          FolderLock.await(ControlFiles.inside(folder, "lock"), Long.MAX_VALUE)) {
        recover(folder);
      }
    }
    return FileSystems.list(folder, name -> !ControlFiles.isControl(name) && wanted.test(name));
  }

  /** Leaves the marker of a complete folder, after a commit. */
  public void markSuccess() {
    try {
      String marker = Locations.child(target, SUCCESS);
      if (!files.createIfAbsent(marker, new byte[0])) {
        // Schedulers look at its time.
        files.create(marker).close();
      }
    } catch (IOException ignored) {
      // The rows are committed all the same.
    }
  }

  /** Deletes the drafts that were not published. */
  @Override
  public synchronized void close() {
    if (staging != null) {
      try (Cancellation.Binding ignored = useSettings()) {
        staging.close();
      }
      staging = null;
    }
  }

  private Cancellation.Binding useSettings() {
    return Locations.scheme(target) == null ? () -> {} : FileSystems.use(settings);
  }

  /** Fails if another writer has taken this one for dead, and may have undone its work. */
  private void checkHeld(FolderLock lock) throws IOException {
    lock.check();
    Staging own = staging;
    if (own != null) {
      own.check();
    }
  }

  /** Puts back what a dead writer had set aside for a new version of the path. */
  static boolean restore(String path) throws IOException {
    FileSystem files = FileSystems.of(path);
    if (Locations.parent(path) == null || files.status(ControlFiles.beside(path, "old")) == null) {
      return false;
    }
    new Commit(files, path).lock(false).close();
    return true;
  }

  private FolderLock lock(boolean inside) throws IOException {
    FolderLock lock = requireNonNull(FolderLock.acquire(target, inside, Long.MAX_VALUE));
    try {
      for (String folder : lock.folders()) {
        recover(folder);
      }
      if (!inside && files.hasAtomicRename()) {
        endReplacement();
      }
      return lock;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static void recover(String folder) throws IOException {
    Journal journal = Journal.read(folder);
    if (journal != null) {
      journal.end();
    }
  }

  /**
   * Where folders cannot be renamed, a new one is filled in place, and at first holds only a lock.
   */
  private boolean isThere(FileStatus status) throws IOException {
    return !status.isFolder() || files.hasAtomicRename() || holdsFile(status.path());
  }

  private boolean holdsFile(String folder) throws IOException {
    try (Stream<FileStatus> entries = files.list(folder, name -> !ControlFiles.isControl(name))) {
      for (Iterator<FileStatus> each = entries.iterator(); each.hasNext(); ) {
        FileStatus entry = each.next();
        if (!entry.isFolder() || holdsFile(entry.path())) {
          return true;
        }
      }
      return false;
    }
  }

  private void changeInPlace(Changes changes, FolderLock lock) throws IOException {
    List<Addition> added = changes.added();
    if (changes.removed().isEmpty() && added.size() <= 1) {
      moveIn(added, target, lock);
      return;
    }
    Set<String> checked = new HashSet<>();
    for (String path : changes.removed()) {
      String folder = requireNonNull(Locations.parent(Locations.child(target, path)));
      if (checked.add(folder)) {
        files.checkWritable(folder);
      }
    }
    Journal journal =
        new Journal(target, added.stream().map(Addition::path).toList(), changes.removed());
    String draft = draftIn(drafts());
    checkHeld(lock);
    journal.write(draft);
    try {
      int last = Math.max(added.size() - 1, 0);
      moveIn(added.subList(0, last), target, lock);
      moveIn(added.subList(last, added.size()), target, lock);
    } finally {
      try {
        lock.check();
        journal.end();
      } catch (
          IOException
              ignored) { // The journal stays, so readers see the right version, and the next writer
        // ends it.
      }
    }
  }

  private void moveIn(List<Addition> added, String folder, FolderLock lock) throws IOException {
    List<String> paths = added.stream().map(file -> Locations.child(folder, file.path())).toList();
    if (added.size() == 1 && added.get(0).draft().equals(soleDraftOf(paths.get(0)))) {
      files.move(added.get(0).draft(), paths.get(0));
      files.sync(requireNonNull(Locations.parent(paths.get(0))));
      return;
    }
    ParallelIo.changeAll(
        folder,
        added,
        file -> {
          checkHeld(lock);
          files.move(file.draft(), Locations.child(folder, file.path()));
        });
    ParallelIo.flushAll(List.copyOf(Journal.foldersBetween(folder, paths)), files::sync);
  }

  /** False, with the drafts where they were, if the target has appeared. */
  private boolean create(List<Addition> added, FolderLock lock) throws IOException {
    String folder = draftIn(drafts());
    files.createFolder(folder);
    moveIn(added, folder, lock);
    try {
      checkHeld(lock);
      files.move(folder, target);
    } catch (FileAlreadyExistsException appeared) {
      for (Addition file : added) {
        files.move(Locations.child(folder, file.path()), file.draft());
      }
      return false;
    }
    syncAbove(true);
    return true;
  }

  /** No step swaps a file for a folder, so the file is set aside in between. */
  private void replaceFile(Changes changes, FolderLock lock) throws IOException {
    if (!files.hasAtomicRename()) {
      throw new IOException("it is a file, which this file system cannot swap for a folder");
    }
    files.move(target, ControlFiles.beside(target, "old"));
    try {
      if (!create(changes.added(), lock)) {
        throw new FileAlreadyExistsException(target);
      }
    } finally {
      try {
        endReplacement();
      } catch (IOException ignored) {
        // The next reader or writer tries again.
      }
    }
  }

  private void endReplacement() throws IOException {
    FileStatus old = files.status(ControlFiles.beside(target, "old"));
    if (old != null && files.status(target) == null) {
      files.move(old.path(), target);
    } else if (old != null) {
      FileSystems.deleteTree(old);
    }
  }

  /** The folders above a new target may be new too. */
  private void syncAbove(boolean all) {
    for (String folder = Locations.parent(target);
        folder != null;
        folder = all ? Locations.parent(folder) : null) {
      files.sync(folder);
    }
  }
}
