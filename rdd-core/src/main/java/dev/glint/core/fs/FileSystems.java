package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.core.plugin.Plugins;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the file system of a path. Local paths load no other. */
public final class FileSystems {
  private static final FileSystem LOCAL = new LocalFileSystem();
  private static final Map<String, FileSystem> BY_SCHEME = new ConcurrentHashMap<>();

  private FileSystems() {}

  public static FileSystem of(String path) {
    String scheme = Locations.scheme(path);
    return scheme == null ? LOCAL : BY_SCHEME.computeIfAbsent(scheme, key -> load(key, path));
  }

  /** The entries of a folder whose names are wanted. */
  public static List<FileStatus> list(String folder, Predicate<String> wanted) throws IOException {
    try (Stream<FileStatus> entries = of(folder).list(folder, wanted)) {
      return entries.toList();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Deletes a file, or a folder with all that is in it, without following links. */
  public static void deleteTree(FileStatus root) throws IOException {
    if (root.isFolder() && !root.link()) {
      for (FileStatus entry : list(root.path(), name -> true)) {
        deleteTree(entry);
      }
    }
    of(root.path()).delete(root.path());
  }

  private static FileSystem load(String scheme, String path) {
    FileSystem system = Plugins.find(FileSystem.class, found -> found.schemes().contains(scheme));
    if (system == null) {
      String plugin = scheme.matches("s3[an]?") ? "s3" : "hadoop";
      throw new IllegalArgumentException(Plugins.missing(plugin, "The path " + path));
    }
    return system;
  }
}
