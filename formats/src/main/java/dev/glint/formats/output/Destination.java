package dev.glint.formats.output;

import dev.glint.core.disk.FileTree;
import dev.glint.core.files.Locations;
import dev.glint.error.OutputErrors;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A path that is replaced in one step. The new version is made in a hidden folder beside it. A file
 * takes its place by one rename. A folder takes two, and if a crash comes between them, the next
 * reader or writer puts the old version back. One writer works at a time, and others wait.
 */
public final class Destination implements AutoCloseable {
  private final Path target;
  private final Path staging;
  private final Path previous;
  private final WriteLock lock;

  private Destination(Path target) throws IOException {
    this.target = target;
    this.staging = beside(target, "new");
    this.previous = beside(target, "old");
    this.lock = WriteLock.acquire(beside(target, "lock"));
  }

  /** Locks a path, and clears away what a killed writer left. */
  static Destination open(Path path) throws IOException {
    Path absolute = path.toAbsolutePath().normalize();
    Path parent = absolute.getParent();
    if (parent == null) {
      throw OutputErrors.refused(path.toString(), "it is the root of the file system");
    }
    Durable.createFolders(parent);
    Path real = parent.toRealPath().resolve(absolute.getFileName());
    Destination destination =
        new Destination(
            Files.isSymbolicLink(real)
                ? real.resolveSibling(Files.readSymbolicLink(real)).normalize()
                : real);
    try {
      destination.tidy();
    } catch (IOException | RuntimeException e) {
      destination.lock.close();
      throw e;
    }
    return destination;
  }

  /**
   * For a location that seems not to exist: waits for a swap of it or of a folder above, or undoes
   * a broken one.
   */
  public static void recoverAround(String location) throws IOException {
    for (Path path = Locations.toPath(location).toAbsolutePath().normalize();
        path != null && path.getParent() != null && !Files.exists(path);
        path = path.getParent()) {
      Path real =
          Files.isSymbolicLink(path) ? path.resolveSibling(Files.readSymbolicLink(path)) : path;
      if (Files.exists(beside(real, "old"))) {
        open(path).close();
      }
    }
  }

  Path target() {
    return target;
  }

  boolean exists() {
    return Files.exists(target, LinkOption.NOFOLLOW_LINKS);
  }

  /** Makes the folder in which the new version is put together. */
  Path stage() throws IOException {
    return Files.createDirectory(staging);
  }

  /**
   * Puts the present files into the new version too, without copying them, but for those whose
   * relative path is not wanted.
   */
  void keep(Predicate<Path> wanted) throws IOException {
    try (Stream<Path> paths = Files.walk(target)) {
      for (Path file :
          paths.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)).toList()) {
        Path link = staging.resolve(target.relativize(file));
        if (wanted.test(target.relativize(file)) && !Files.exists(link)) {
          Files.createDirectories(link.getParent());
          try {
            Files.createLink(link, file);
          } catch (FileSystemException | UnsupportedOperationException withoutLinks) {
            Files.copy(file, link, StandardCopyOption.COPY_ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
          }
        }
      }
    }
  }

  /** Makes the staged folder, or one file in it, the destination. */
  void commit(Path version) throws IOException {
    Durable.syncTree(staging);
    if (Files.isDirectory(version) == Files.isDirectory(target)
        && exists()
        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(version, Files.getPosixFilePermissions(target));
    }
    if (exists() && (Files.isDirectory(target) || Files.isDirectory(version))) {
      Files.move(target, previous, StandardCopyOption.ATOMIC_MOVE);
    }
    Durable.rename(version, target);
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      tidy();
    }
  }

  private void tidy() throws IOException {
    if (Files.exists(previous) && !exists()) {
      Durable.rename(previous, target);
    }
    FileTree.deleteQuietly(staging);
    if (Files.exists(previous)) {
      // Under its own name, a half-deleted old version could be taken for a whole one.
      Files.move(previous, staging, StandardCopyOption.ATOMIC_MOVE);
      FileTree.deleteQuietly(staging);
    }
  }

  private static Path beside(Path target, String role) {
    return target.resolveSibling("." + target.getFileName() + ".glint-" + role);
  }
}
