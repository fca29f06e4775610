package dev.glint.core.files;

import dev.glint.core.commit.FolderView;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.spi.FileStatus;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The input files of an RDD, by Hadoop's rules: no recursion, and no partition folders. */
final class FileListing {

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
      throw new UncheckedIOException(
          "Cannot list " + Locations.withoutSecrets(locations) + ": " + e, e);
    }
  }

  private static List<InputFile> list(FolderView view, String locations, boolean skipsInnerFolders)
      throws IOException {
    List<InputFile> files = new ArrayList<>();
    boolean whole = locations.indexOf(',') < 0 || view.status(Locations.toPath(locations)) != null;
    for (String location : whole ? List.of(locations) : split(locations)) {
      List<FileStatus> matches = Globs.matches(view, location);
      if (matches.isEmpty()) {
        String problem =
            Globs.isGlob(location) ? "No file matches " : "There is no file or folder ";
        FileNotFoundException missing =
            new FileNotFoundException(problem + Locations.withoutSecrets(location));
        throw new UncheckedIOException(missing.getMessage(), missing);
      }
      view.prefetch(matches.stream().filter(FileStatus::isFolder).toList());
      for (FileStatus match : matches) {
        for (FileStatus file :
            match.isFolder() ? Globs.children(view, match, name -> true) : List.of(match)) {
          if (!skipsInnerFolders || !file.isFolder()) {
            files.add(describe(file));
          }
        }
      }
    }
    return files;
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
    return new InputFile(
        file.path(), file.size(), file.version(), FileSystems.settingsFor(file.path()));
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
}
