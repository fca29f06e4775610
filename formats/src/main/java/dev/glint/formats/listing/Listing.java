package dev.glint.formats.listing;

import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.FolderView;
import dev.glint.core.files.FileListing;
import dev.glint.core.fs.Locations;
import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The data files under some paths, as they were at one moment.
 *
 * @param folders for each file, the names of the folders between its table's root and itself
 * @param roots the folders of which every data file is here
 */
public record Listing(List<DataFile> files, List<List<String>> folders, List<String> roots)
    implements Serializable {
  private static final int DEEPEST = 64;

  /**
   * Lists files, folders and globs. In a folder, names that start with a dot or an underscore are
   * left out.
   */
  public static Listing of(List<String> paths, Options options) {
    try {
      return FolderView.read(
          view -> {
            Walk walk = new Walk(view, options);
            paths.forEach(walk::add);
            return walk.found;
          });
    } catch (IOException e) {
      throw FileErrors.cannotRead(String.join(", ", paths), e);
    }
  }

  /** Whether a file or folder of this name holds no rows of the table above it. */
  public static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  private static final class Walk {
    private final Listing found =
        new Listing(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    private final Set<String> checked = new HashSet<>();
    private final FolderView view;
    private final Options options;
    private final boolean flat;
    private @Nullable Predicate<String> names;

    Walk(FolderView view, Options options) {
      this.view = view;
      this.options = options;
      this.flat = options.flag("recursiveFileLookup", false);
    }

    void add(String location) {
      try {
        String filter = options.get("pathGlobFilter");
        names = filter == null ? null : Locations.glob(filter);
        List<FileStatus> roots = FileListing.matches(view, location);
        if (roots.isEmpty()) {
          throw FileErrors.pathNotFound(location);
        }
        String pattern = Locations.toPath(location);
        for (FileStatus root : roots) {
          refuseTableLogs(root, pattern);
          add(root, foldersFromBase(root));
          if (root.isFolder() && filter == null) {
            found.roots.add(root.path());
          }
        }
      } catch (InvalidPathException | PatternSyntaxException e) {
        throw FileErrors.pathNotFound(location).causedBy(e);
      } catch (IOException e) {
        throw FileErrors.cannotRead(location, e);
      }
    }

    /**
     * Checks every folder that a glob passes through. A file that is named in full is just read.
     */
    private void refuseTableLogs(FileStatus root, String pattern) throws IOException {
      if (root.isFolder() && root.path().equals(pattern)) {
        TableLogs.refuseAround(pattern);
      }
      String folder = root.path();
      while (Locations.relative(folder, pattern) == null
          && (folder = Locations.parent(folder)) != null
          && checked.add(folder)) {
        TableLogs.refuseAround(folder);
      }
    }

    private List<String> foldersFromBase(FileStatus root) {
      String base = options.get("basePath");
      if (base == null) {
        return List.of();
      }
      String names =
          Locations.relative(
              Locations.toPath(base),
              root.isFolder() ? root.path() : requireNonNull(Locations.parent(root.path())));
      if (names == null) {
        throw FileErrors.invalidOption("basePath", base, "a folder that holds " + root.path());
      }
      return names.isEmpty() ? List.of() : List.of(names.split("/"));
    }

    private void add(FileStatus path, List<String> above) throws IOException {
      if (!path.isFolder()) {
        if (!path.isFile()) {
          throw new IOException(path.path() + " is not a regular file");
        } else if (names == null || names.test(path.name())) {
          found.files.add(DataFile.of(path));
          found.folders.add(flat ? List.of() : above);
        }
        return;
      }
      if (above.size() > DEEPEST) {
        throw GeneralErrors.limitExceeded(
            "The depth of the folder " + path.path(), DEEPEST + " levels");
      }
      for (FileStatus child : view.list(path)) {
        TableLogs.refuse(child);
        if (!isHidden(child.name())) {
          add(
              child,
              child.isFolder()
                  ? Stream.concat(above.stream(), Stream.of(child.name())).toList()
                  : above);
        }
      }
    }
  }
}
