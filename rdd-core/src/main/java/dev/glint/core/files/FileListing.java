package dev.glint.core.files;

import dev.glint.core.commit.FolderView;
import dev.glint.core.fs.Locations;
import dev.glint.spi.FileStatus;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the files that a list of paths and globs names. */
public final class FileListing {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /** By length first where names are numbered, so that part-100000 follows part-99999. */
  private static final Comparator<FileStatus> ORDER =
      Comparator.comparing(
              (FileStatus file) -> file.name().startsWith("part-") ? file.path().length() : 0)
          .thenComparing(FileStatus::path);

  private FileListing() {}

  /**
   * The files in a fixed order. A folder stands for the files directly in it. Names that start with
   * a dot or an underscore are left out unless they are given in full.
   */
  static List<InputFile> list(String locations) {
    return list(locations, false);
  }

  /** As {@link #list(String)}, but a folder within a folder may be passed over, not refused. */
  static List<InputFile> list(String locations, boolean skipsInnerFolders) {
    try {
      return FolderView.read(view -> list(view, locations, skipsInnerFolders));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + locations + ": " + e, e);
    }
  }

  private static List<InputFile> list(FolderView view, String locations, boolean skipsInnerFolders)
      throws IOException {
    List<InputFile> files = new ArrayList<>();
    boolean whole = locations.indexOf(',') < 0 || view.status(Locations.toPath(locations)) != null;
    for (String location : whole ? List.of(locations) : split(locations)) {
      List<FileStatus> matches = matches(view, location);
      if (matches.isEmpty()) {
        String problem =
            GLOB.matcher(location).find() ? "No file matches " : "There is no file or folder ";
        FileNotFoundException missing = new FileNotFoundException(problem + location);
        throw new UncheckedIOException(missing.getMessage(), missing);
      }
      for (FileStatus match : matches) {
        for (FileStatus file :
            match.isFolder() ? children(view, match, name -> true) : List.of(match)) {
          if (!skipsInnerFolders || !file.isFolder()) {
            files.add(describe(file));
          }
        }
      }
    }
    return files;
  }

  /** The file or folder at a location or, if there is none, those that it matches as a glob. */
  public static List<FileStatus> matches(FolderView view, String location) throws IOException {
    FileStatus exact = view.status(Locations.toPath(location));
    if (exact != null) {
      return List.of(exact);
    }
    Map<String, FileStatus> matches = new LinkedHashMap<>();
    for (String pattern : alternatives(location)) {
      expand(view, Locations.toPath(pattern))
          .forEach(match -> matches.putIfAbsent(match.path(), match));
    }
    return List.copyOf(matches.values());
  }

  private static InputFile describe(FileStatus file) {
    if (!file.isFile()) {
      String problem =
          file.path()
              + " is not a file."
              + (file.isFolder()
                  ? " To read folders within a folder, use a glob such as folder/*."
                  : "");
      throw new UncheckedIOException(problem, new IOException(problem));
    }
    return new InputFile(file.path(), file.size());
  }

  /** Splits at the commas that are not inside a glob's braces. */
  private static List<String> split(String locations) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < locations.length(); i++) {
      char c = locations.charAt(i);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (c == ',' && depth == 0) {
        parts.add(locations.substring(start, i));
        start = i + 1;
      }
    }
    parts.add(locations.substring(start));
    return parts;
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
        || !GLOB.matcher(pattern).find()
        || Locations.relative(pattern, Locations.toPath(".")) != null) {
      FileStatus status = view.status(pattern);
      return status == null ? List.of() : List.of(status);
    }
    String name = Locations.name(pattern);
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus folder : expand(view, parent)) {
      if (GLOB.matcher(name).find()) {
        found.addAll(children(view, folder, Locations.glob(name)));
      } else {
        Optional.ofNullable(view.status(Locations.child(folder.path(), name)))
            .ifPresent(found::add);
      }
    }
    return found;
  }

  private static List<FileStatus> children(
      FolderView view, FileStatus folder, Predicate<String> names) throws IOException {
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
