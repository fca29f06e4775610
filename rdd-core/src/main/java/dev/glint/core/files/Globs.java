package dev.glint.core.files;

import dev.glint.core.commit.FolderView;
import dev.glint.core.fs.Locations;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Expands paths and globs, for RDDs and tables alike. */
public final class Globs {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /** By length first where names are numbered, so that part-100000 follows part-99999. */
  private static final Comparator<FileStatus> ORDER =
      Comparator.comparing(
              (FileStatus file) -> file.name().startsWith("part-") ? file.path().length() : 0)
          .thenComparing(FileStatus::path);

  private Globs() {}

  static boolean isGlob(String location) {
    return !Locations.isUrl(location) && GLOB.matcher(location).find();
  }

  /** The file or folder at a location or, if there is none, those that it matches as a glob. */
  public static List<FileStatus> matches(FolderView view, String location) throws IOException {
    FileStatus exact = view.status(Locations.toPath(location));
    if (exact != null) {
      return List.of(exact);
    }
    if (!isGlob(location) && Locations.scheme(location) != null) {
      return List.of();
    }
    Map<String, FileStatus> matches = new LinkedHashMap<>();
    for (String pattern : alternatives(location)) {
      expand(view, Locations.toPath(pattern))
          .forEach(match -> matches.putIfAbsent(match.path(), match));
    }
    return List.copyOf(matches.values());
  }

  /** The patterns that braces stand for. They are opened first, since they may span folders. */
  private static List<String> alternatives(String pattern) {
    int close = pattern.indexOf('}');
    int open = pattern.lastIndexOf('{', close);
    if (open < 0) {
      return List.of(pattern);
    }
    List<String> all = new ArrayList<>();
    for (String choice : pattern.substring(open + 1, close).split(",", -1)) {
      all.addAll(alternatives(pattern.substring(0, open) + choice + pattern.substring(close + 1)));
    }
    return all;
  }

  private static List<FileStatus> expand(FolderView view, String pattern) throws IOException {
    String parent = Locations.parent(pattern);
    // The working directory's own name may hold such characters, and stands for itself.
    if (parent == null
        || !isGlob(pattern)
        || Locations.relative(pattern, Locations.toPathIgnoringDefault(".")) != null) {
      FileStatus status = view.status(pattern);
      return status == null ? List.of() : List.of(status);
    }
    String name = Locations.name(pattern);
    List<FileStatus> found = new ArrayList<>();
    List<FileStatus> folders = expand(view, parent);
    if (isGlob(name)) {
      view.prefetch(folders.stream().filter(FileStatus::isFolder).toList());
    } else {
      view.prefetchStatuses(
          folders.stream().map(folder -> Locations.child(folder.path(), name)).toList());
    }
    for (FileStatus folder : folders) {
      if (isGlob(name)) {
        found.addAll(children(view, folder, Locations.glob(name)));
      } else {
        Optional.ofNullable(view.status(Locations.child(folder.path(), name)))
            .ifPresent(found::add);
      }
    }
    return found;
  }

  /**
   * The entries with wanted names, in order, but for those that start with a dot or an underscore.
   */
  static List<FileStatus> children(FolderView view, FileStatus folder, Predicate<String> names)
      throws IOException {
    List<FileStatus> children = new ArrayList<>();
    for (FileStatus entry : view.list(folder)) {
      String name = entry.name();
      if (!name.startsWith(".") && !name.startsWith("_") && names.test(name)) {
        children.add(entry);
      }
    }
    children.sort(ORDER);
    return children;
  }
}
