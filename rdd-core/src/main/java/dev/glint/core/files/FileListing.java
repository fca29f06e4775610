package dev.glint.core.files;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files that a list of paths and globs names. */
public final class FileListing {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /** By length first where names are numbered, so that part-100000 follows part-99999. */
  private static final Comparator<Path> ORDER =
      Comparator.comparing(
              (Path path) ->
                  path.getFileName().toString().startsWith("part-") ? path.toString().length() : 0)
          .thenComparing(Path::toString);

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
    List<InputFile> files = new ArrayList<>();
    try {
      for (String location : exists(locations) ? List.of(locations) : split(locations)) {
        List<Path> matches = matches(location);
        if (matches.isEmpty()) {
          String problem =
              GLOB.matcher(location).find() ? "No file matches " : "There is no file or folder ";
          FileNotFoundException missing = new FileNotFoundException(problem + location);
          throw new UncheckedIOException(missing.getMessage(), missing);
        }
        for (Path match : matches) {
          for (Path file :
              Files.isDirectory(match) ? children(match, name -> true) : List.of(match)) {
            if (!skipsInnerFolders || !Files.isDirectory(file)) {
              files.add(describe(file));
            }
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + locations + ": " + e, e);
    }
    return files;
  }

  /** The file or folder at a location or, if there is none, those that it matches as a glob. */
  public static List<Path> matches(String location) throws IOException {
    return exists(location) ? List.of(Locations.toPath(location)) : expand(location);
  }

  private static InputFile describe(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      String problem =
          file
              + " is not a file."
              + (attributes.isDirectory()
                  ? " To read folders within a folder, use a glob such as folder/*."
                  : "");
      throw new UncheckedIOException(problem, new IOException(problem));
    }
    return new InputFile(file.toString(), attributes.size());
  }

  private static boolean exists(String location) {
    return new File(Locations.withoutScheme(location)).exists();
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

  private static List<Path> expand(String location) throws IOException {
    Set<Path> matches = new LinkedHashSet<>();
    for (String pattern :
        alternatives(Locations.withoutScheme(location).replace(File.separatorChar, '/'))) {
      Matcher glob = GLOB.matcher(pattern);
      int fixed = pattern.lastIndexOf('/', glob.find() ? glob.start() : pattern.length()) + 1;
      List<Path> level = List.of(Path.of(pattern.substring(0, fixed)).toAbsolutePath().normalize());
      for (String name : pattern.substring(fixed).split("/+")) {
        level = descend(level, name);
      }
      matches.addAll(level);
    }
    return List.copyOf(matches);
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

  private static List<Path> descend(List<Path> folders, String name) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path folder : folders) {
      if (!GLOB.matcher(name).find()) {
        if (Files.exists(folder.resolve(name))) {
          found.add(folder.resolve(name).normalize());
        }
      } else if (Files.isDirectory(folder)) {
        found.addAll(
            children(
                folder, folder.getFileSystem().getPathMatcher("glob:" + name.replace("[^", "[!"))));
      }
    }
    return found;
  }

  private static List<Path> children(Path folder, PathMatcher names) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        if (!name.startsWith(".") && !name.startsWith("_") && names.matches(entry.getFileName())) {
          children.add(entry);
        }
      }
    }
    children.sort(ORDER);
    return children;
  }
}
