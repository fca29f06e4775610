package dev.glint.formats;

import dev.glint.error.FileErrors;
import dev.glint.formats.file.DataFile;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the data files under paths. */
final class FileListing {
  private FileListing() {}

  /** A folder gives its files by name, but for those that start with a dot or an underscore. */
  static List<DataFile> list(List<String> paths) {
    List<DataFile> files = new ArrayList<>();
    for (String path : paths) {
      try {
        add(Path.of(path.replaceFirst("^file:(//(?=/))?", "")), files);
      } catch (NoSuchFileException | InvalidPathException e) {
        throw FileErrors.pathNotFound(path).causedBy(e);
      } catch (IOException e) {
        throw FileErrors.cannotRead(path, e);
      }
    }
    return files;
  }

  private static void add(Path path, List<DataFile> files) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isDirectory()) {
      files.add(DataFile.of(path, attributes));
      return;
    }
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(path, "[!._]*")) {
      entries.forEach(children::add);
    }
    Collections.sort(children);
    for (Path child : children) {
      add(child, files);
    }
  }
}
