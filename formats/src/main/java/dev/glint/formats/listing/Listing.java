package dev.glint.formats.listing;

import dev.glint.core.files.FileListing;
import dev.glint.core.files.Locations;
import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.output.Destination;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The data files under some paths, as they were at one moment.
 *
 * @param folders for each file, the names of the folders between its table's root and itself
 */
public record Listing(List<DataFile> files, List<List<String>> folders) {
  private static final int ATTEMPTS = 20;
  private static final int DEEPEST = 64;

  /**
   * Lists files, folders and globs. In a folder, names that start with a dot or an underscore are
   * left out.
   */
  public static Listing of(List<String> paths, Options options) {
    Listing all = new Listing(new ArrayList<>(), new ArrayList<>());
    for (String path : paths) {
      try {
        Listing one = consistent(path, options);
        all.files.addAll(one.files);
        all.folders.addAll(one.folders);
      } catch (NoSuchFileException
          | InvalidPathException
          | java.util.regex.PatternSyntaxException e) {
        throw FileErrors.pathNotFound(path).causedBy(e);
      } catch (IOException e) {
        throw FileErrors.cannotRead(path, e);
      }
    }
    return all;
  }

  /**
   * A writer swaps whole folders, so a listing is of one version if no root was swapped meanwhile.
   */
  private static Listing consistent(String path, Options options) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        Listing listing = new Listing(new ArrayList<>(), new ArrayList<>());
        boolean unchanged = true;
        for (Path root : roots(path)) {
          Object identity = Files.readAttributes(root, BasicFileAttributes.class).fileKey();
          listing.add(root, foldersFromBase(root, options), options);
          unchanged &=
              Objects.equals(
                  identity, Files.readAttributes(root, BasicFileAttributes.class).fileKey());
        }
        if (unchanged) {
          return listing;
        } else if (attempt == ATTEMPTS) {
          throw FileErrors.changed(path);
        }
      } catch (NoSuchFileException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private static List<Path> roots(String path) throws IOException {
    List<Path> roots = FileListing.matches(path);
    if (roots.isEmpty()) {
      Destination.recoverAround(path);
      roots = FileListing.matches(path);
    }
    if (roots.isEmpty()) {
      throw FileErrors.pathNotFound(path);
    }
    return roots;
  }

  private static List<String> foldersFromBase(Path root, Options options) {
    String base = options.get("basePath");
    if (base == null) {
      return List.of();
    }
    Path from = Locations.toPath(base).toAbsolutePath().normalize();
    Path to = (Files.isDirectory(root) ? root : root.resolve("..")).toAbsolutePath().normalize();
    if (!to.startsWith(from)) {
      throw FileErrors.invalidOption("basePath", base, "a folder that holds " + root);
    }
    return IntStream.range(from.getNameCount(), to.getNameCount())
        .mapToObj(i -> to.getName(i).toString())
        .toList();
  }

  private void add(Path path, List<String> above, Options options) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isDirectory()) {
      String glob = options.get("pathGlobFilter");
      if (!attributes.isRegularFile()) {
        throw new IOException(path + " is not a regular file");
      } else if (glob == null
          || FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(path.getFileName())) {
        files.add(DataFile.of(path, attributes));
        folders.add(options.flag("recursiveFileLookup", false) ? List.of() : above);
      }
      return;
    }
    if (above.size() > DEEPEST) {
      throw GeneralErrors.limitExceeded("The depth of the folder " + path, DEEPEST + " levels");
    }
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(path, entry -> !isHidden(entry.getFileName().toString()))) {
      entries.forEach(children::add);
    }
    Collections.sort(children);
    for (Path child : children) {
      add(
          child,
          Files.isDirectory(child)
              ? Stream.concat(above.stream(), Stream.of(child.getFileName().toString())).toList()
              : above,
          options);
    }
  }

  private static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }
}
