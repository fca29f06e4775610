package dev.glint.core.commit;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A commit that is under way in a folder. It has happened once its last added file is there, or at
 * once if it adds none. Paths start at the folder.
 */
record Journal(String folder, List<String> added, List<String> removed) {
  private static final int VERSION = 1;

  /** The journals that some folders have. */
  static List<Journal> readAll(Collection<String> folders) throws IOException {
    List<Journal> journals = new ArrayList<>();
    List<String> paths =
        folders.stream().map(folder -> Locations.child(folder, ControlFiles.JOURNAL)).toList();
    for (String path : FileSystems.statuses(paths).keySet()) {
      Optional.ofNullable(read(requireNonNull(Locations.parent(path)))).ifPresent(journals::add);
    }
    return journals;
  }

  /** The folder's journal, or null. */
  static @Nullable Journal read(String folder) throws IOException {
    String path = Locations.child(folder, ControlFiles.JOURNAL);
    FileSystem files = FileSystems.of(folder);
    if (files.status(path) == null) {
      return null;
    }
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(files.read(path)))) {
      if (in.readInt() != VERSION) {
        throw new IOException(path + " is damaged, or was left by a newer Glint");
      }
      return new Journal(folder, readPaths(in, path), readPaths(in, path));
    } catch (NoSuchFileException finished) {
      return null;
    } catch (FileChangedException ofTheNextCommit) {
      return read(folder);
    }
  }

  private static List<String> readPaths(DataInputStream in, String file) throws IOException {
    List<String> paths = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      String path = in.readUTF();
      if (!Locations.staysInside(path)) {
        throw new IOException(file + " names " + path + ", which is outside its folder");
      }
      paths.add(path);
    }
    return paths;
  }

  /** Puts the journal in its folder, by way of a draft. */
  void write(String draft) throws IOException {
    FileSystem files = FileSystems.of(folder);
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(files.create(draft)))) {
      out.writeInt(VERSION);
      for (List<String> paths : List.of(added, removed)) {
        out.writeInt(paths.size());
        for (String path : paths) {
          out.writeUTF(path);
        }
      }
    }
    files.move(draft, Locations.child(folder, ControlFiles.JOURNAL));
    files.sync(folder);
  }

  /** The files that are no part of the folder's version, though some may still be there. */
  List<String> obsolete() throws IOException {
    boolean happened =
        added.isEmpty()
            || FileSystems.of(folder).status(Locations.child(folder, added.get(added.size() - 1)))
                != null;
    return (happened ? removed : added)
        .stream().map(path -> Locations.child(folder, path)).toList();
  }

  /** Whether ending the commit would delete through a symbolic link that leaves the folder. */
  boolean leavesFolder() throws IOException {
    FileSystem files = FileSystems.of(folder);
    String real = files.resolve(folder);
    for (String parent : foldersOf(obsolete())) {
      if (Locations.relative(real, files.resolve(parent)) == null) {
        return true;
      }
    }
    return false;
  }

  /** Completes the commit if it has happened, and otherwise undoes it. The caller has the lock. */
  void end() throws IOException {
    FileSystem files = FileSystems.of(folder);
    List<String> obsolete = obsolete();
    files.deleteAll(obsolete);
    List<String> remaining = Collections.synchronizedList(new ArrayList<>());
    List<List<String>> levels = FolderView.byDepth(foldersOf(obsolete), parent -> parent);
    Collections.reverse(levels);
    for (List<String> level : levels) {
      ParallelIo.changeAll(
          folder,
          level,
          parent -> {
            if (parent.equals(folder) || !deleteIfEmpty(parent)) {
              remaining.add(parent);
            }
          });
    }
    ParallelIo.flushAll(remaining, files::sync);
    files.delete(Locations.child(folder, ControlFiles.JOURNAL));
  }

  /** The folders from this one down to some files, inner ones first. */
  private Set<String> foldersOf(List<String> paths) {
    return foldersBetween(folder, paths);
  }

  static Set<String> foldersBetween(String top, List<String> paths) {
    Set<String> folders = new TreeSet<>(Comparator.reverseOrder());
    for (String path : paths) {
      String parent = path;
      do {
        parent = requireNonNull(Locations.parent(parent));
      } while (folders.add(parent) && !parent.equals(top));
    }
    return folders;
  }

  private static boolean deleteIfEmpty(String folder) {
    try {
      FileStatus status = FileSystems.of(folder).status(folder);
      return status == null || (!status.link() && FileSystems.of(folder).delete(folder));
    } catch (IOException mountPoint) {
      return false;
    }
  }
}
