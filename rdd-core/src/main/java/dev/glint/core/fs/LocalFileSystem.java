package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.jit.OutOfLine;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The machine's own files. They are read and not mapped: a mapped file that shrinks kills the JVM.
 */
final class LocalFileSystem implements FileSystem {
  /** The JDK copies through a native buffer of a call's size, which each thread then keeps. */
  private static final int MAX_WRITE_BYTES = 256 << 10;

  private static final int MAX_LINKS = 40;

  /** How often a folder is made, if other writers keep clearing it away as empty. */
  private static final int MAX_FOLDER_ATTEMPTS = 8;

  private interface Making<T> {
    T make(Path path) throws IOException;
  }

  @Override
  public Set<String> schemes() {
    return Set.of("file");
  }

  @Override
  @OutOfLine
  public @Nullable FileStatus status(String path) throws IOException {
    try {
      return status(LocalPaths.toJdk(path), path);
    } catch (InvalidPathException impossibleName) {
      return null;
    }
  }

  @OutOfLine
  private static @Nullable FileStatus status(Path file, String path) throws IOException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException e) {
      return null;
    } catch (FileSystemException e) {
      if (e instanceof AccessDeniedException
          || Files.isDirectory(requireNonNull(file.getParent()))) {
        throw e;
      }
      return null;
    }
    boolean link = attributes.isSymbolicLink();
    if (link && Files.exists(file)) {
      attributes = Files.readAttributes(file, BasicFileAttributes.class);
    }
    return new FileStatus(
        path,
        attributes.isRegularFile()
            ? FileStatus.Kind.FILE
            : attributes.isDirectory() ? FileStatus.Kind.FOLDER : FileStatus.Kind.OTHER,
        attributes.size(),
        attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS),
        link);
  }

  @Override
  @SuppressWarnings("StreamResourceLeak") // The caller closes it.
  public Stream<FileStatus> list(String folder, Predicate<String> wanted) throws IOException {
    try {
      return Files.list(LocalPaths.toJdk(folder))
          .mapMulti(
              (entry, found) -> {
                String path = LocalPaths.fromJdk(entry);
                try {
                  FileStatus status =
                      wanted.test(Locations.name(path)) ? status(entry, path) : null;
                  if (status != null) {
                    found.accept(status);
                  }
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
    } catch (NoSuchFileException | NotDirectoryException e) {
      return Stream.empty();
    }
  }

  @Override
  public RangeReader open(String path) throws IOException {
    FileChannel channel = FileChannel.open(LocalPaths.toJdk(path));
    return new RangeReader() {
      @Override
      public int read(long position, ByteBuffer into) throws IOException {
        return channel.read(into, position);
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }

  @Override
  public InputStream read(String path) throws IOException {
    return Files.newInputStream(LocalPaths.toJdk(path));
  }

  @Override
  public OutputStream create(String path) throws IOException {
    FileChannel channel =
        inFolder(
            path,
            file ->
                FileChannel.open(
                    file,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING));
    return new FilterOutputStream(Channels.newOutputStream(channel)) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += MAX_WRITE_BYTES) {
          out.write(bytes, offset + done, Math.min(MAX_WRITE_BYTES, length - done));
        }
      }

      @Override
      public void close() throws IOException {
        if (channel.isOpen()) {
          try (channel) {
            channel.force(false);
          }
        }
      }
    };
  }

  @Override
  public boolean createIfAbsent(String path, byte[] contents) throws IOException {
    try {
      if (contents.length == 0) {
        inFolder(path, Files::createFile);
        return true;
      }
      String draft = beside(path, UUID.randomUUID().toString());
      try {
        try (OutputStream out = create(draft)) {
          out.write(contents);
        }
        link(LocalPaths.toJdk(draft), LocalPaths.toJdk(path));
        return true;
      } finally {
        delete(draft);
      }
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  private static void link(Path draft, Path path) throws IOException {
    try {
      Files.createLink(path, draft);
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (FileSystemException | UnsupportedOperationException withoutLinks) {
      Files.move(draft, path);
    }
  }

  @Override
  public boolean delete(String path) throws IOException {
    try {
      return Files.deleteIfExists(LocalPaths.toJdk(path));
    } catch (DirectoryNotEmptyException e) {
      return false;
    }
  }

  /** Side by side, since freeing a file's blocks may wait for the device. */
  @Override
  public void deleteAll(List<String> paths) throws IOException {
    ParallelIo.flushAll(paths, this::delete);
  }

  @Override
  public @Nullable Lock tryLock(String path) throws IOException {
    return inFolder(
            path,
            file ->
                Optional.ofNullable(
                    LocalLock.tryAcquire(
                        requireNonNull(file.getParent()).toRealPath().resolve(file.getFileName()))))
        .orElse(null);
  }

  @Override
  public boolean hasAtomicRename() {
    return true;
  }

  @Override
  public void move(String from, String to) throws IOException {
    Path source = LocalPaths.toJdk(from);
    if (Files.isDirectory(source)) {
      try {
        inFolder(to, target -> Files.move(source, target));
      } catch (FileSystemException e) {
        throw status(to) == null ? e : new FileAlreadyExistsException(to);
      }
      return;
    }
    try {
      inFolder(to, target -> Files.move(source, target, StandardCopyOption.ATOMIC_MOVE));
    } catch (AtomicMoveNotSupportedException otherMount) {
      // One name for all copies into a folder lets the next clear away that of a killed writer.
      String copy = beside(to, "copy");
      try {
        delete(copy);
        try (OutputStream out = create(copy)) {
          copyAccess(from, copy);
          Files.copy(source, out);
        }
        Files.move(LocalPaths.toJdk(copy), LocalPaths.toJdk(to), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        delete(copy);
        throw e;
      }
    }
  }

  @Override
  public void createFolder(String path) throws IOException {
    Path folder = LocalPaths.toJdk(path);
    if (!Files.isDirectory(folder)) {
      Path real = LocalPaths.toJdk(resolve(path));
      try {
        Files.createDirectories(real);
      } catch (FileAlreadyExistsException e) {
        throw new NotDirectoryException(e.getFile());
      }
    }
  }

  @Override
  public void sync(String folder) {
    // Unlike a FileChannel, this kind does not give up when its thread is interrupted.
    try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(LocalPaths.toJdk(folder))) {
      channel.force(true);
    } catch (IOException ignored) {
      // Windows, and many network and FUSE mounts, cannot sync a folder.
    }
  }

  @Override
  public void checkWritable(String folder) throws IOException {
    Path path = LocalPaths.toJdk(folder);
    path.getFileSystem().provider().checkAccess(path, AccessMode.WRITE);
  }

  @Override
  public void copyAccess(String model, String path) throws IOException {
    LocalAccess.copy(LocalPaths.toJdk(model), LocalPaths.toJdk(path));
  }

  @Override
  public void closeToOthers(String path) throws IOException {
    LocalAccess.closeToOthers(LocalPaths.toJdk(path));
  }

  @Override
  public String resolve(String path) throws IOException {
    return LocalPaths.fromJdk(resolve(LocalPaths.toJdk(path), 0));
  }

  private static Path resolve(Path path, int links) throws IOException {
    Path parent = path.getParent();
    if (parent == null || Files.exists(path)) {
      return path.toRealPath();
    } else if (links > MAX_LINKS) {
      throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
    }
    Path own = resolve(parent, links).resolve(path.getFileName()).normalize();
    return Files.isSymbolicLink(own)
        ? resolve(own.resolveSibling(Files.readSymbolicLink(own)), links + 1)
        : own;
  }

  private <T> T inFolder(String path, Making<T> making) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return making.make(LocalPaths.toJdk(path));
      } catch (NoSuchFileException e) {
        if (attempt == MAX_FOLDER_ATTEMPTS) {
          throw e;
        }
        createFolder(requireNonNull(Locations.parent(path)));
      }
    }
  }

  private static String beside(String path, String role) {
    return Locations.child(requireNonNull(Locations.parent(path)), ".glint-" + role);
  }
}
