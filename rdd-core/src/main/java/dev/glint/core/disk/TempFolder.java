package dev.glint.core.disk;

import dev.glint.core.settings.Settings;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A context's private folder for temporary files, made on first need. The process holds a lock on a
 * file inside it; a folder whose lock is free belonged to a process that died, and is swept away.
 */
public final class TempFolder implements AutoCloseable {
  private static final String PREFIX = "glint-spill-";
  private static final String LOCK = "owner.lock";
  private static final Set<String> SWEPT = ConcurrentHashMap.newKeySet();

  private final Path parent;
  private @Nullable Path folder;
  private @Nullable RandomAccessFile lock;
  private @Nullable Thread exitHook;
  private long files;
  private boolean closed;

  public TempFolder(String parent) {
    this.parent = Path.of(parent);
  }

  /** Starts to remove what dead processes left here, unless this process already has. */
  public void sweepInBackground() {
    if (SWEPT.add(parent.toString())) {
      Thread sweeper = new Thread(null, this::sweep, "glint-sweeper", 0, false);
      sweeper.setDaemon(true);
      sweeper.start();
    }
  }

  /** A new, empty file. The caller closes it, which deletes it. */
  public SpillFile newFile() {
    return newFile(file -> {});
  }

  /** A new, empty folder, which lasts until the caller deletes it or this closes. */
  public synchronized Path newFolder() {
    try {
      return Files.createDirectory(newPath());
    } catch (IOException e) {
      throw new UncheckedIOException(cannotWrite(parent, e));
    }
  }

  private Path newPath() throws IOException {
    if (closed) {
      throw new IllegalStateException("The context has been stopped.");
    }
    if (folder == null || !Files.isDirectory(folder)) {
      folder = create();
    }
    return folder.resolve("spill-" + files++);
  }

  synchronized SpillFile newFile(Consumer<SpillFile> whenClosed) {
    try {
      Path file = newPath();
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      } else {
        Files.createFile(file);
      }
      return new SpillFile(file, whenClosed);
    } catch (IOException e) {
      throw new UncheckedIOException(cannotWrite(parent, e));
    }
  }

  static IOException cannotWrite(Path path, IOException cause) {
    return new IOException(
        String.format(
            "Cannot write temporary data to %s (%s). Free some space, or set %s to another folder.",
            path, cause, Settings.TEMP_DIR.key()),
        cause);
  }

  private Path create() throws IOException {
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    sweep();
    unlock();
    Path created = Files.createTempDirectory(parent, ownPrefix());
    lock = new RandomAccessFile(created.resolve(LOCK).toFile(), "rw");
    if (lock.getChannel().tryLock() != null) {
      // Only a lock file with something in it is trusted, so a folder being made is never swept.
      lock.write(1);
    }
    if (exitHook == null) {
      exitHook = new Thread(null, this::remove, "glint-temp-cleanup", 0, false);
      Runtime.getRuntime().addShutdownHook(exitHook);
    }
    return created;
  }

  /** Process ids repeat, above all in containers, so the name holds the start time too. */
  private static String ownPrefix() {
    ProcessHandle self = ProcessHandle.current();
    long started = self.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    return PREFIX + self.pid() + "-" + started + "-";
  }

  private void sweep() {
    String[] names = parent.toFile().list();
    for (String name : names == null ? new String[0] : names) {
      // Closing any handle on a file drops the process's lock on it, so our own are not probed.
      if (name.startsWith(PREFIX) && !name.startsWith(ownPrefix())) {
        Path candidate = parent.resolve(name);
        if (isAbandoned(candidate)) {
          deleteQuietly(candidate);
        }
      }
    }
  }

  /** Deletes what can be deleted, without following links. */
  private static void deleteQuietly(Path root) {
    try {
      FileUtils.deleteDirectory(root.toFile());
    } catch (IOException | UncheckedIOException | IllegalArgumentException ignored) {
      // Another process may be deleting the same folder.
    }
  }

  private static boolean isAbandoned(Path candidate) {
    try (FileChannel channel =
        FileChannel.open(
            candidate.resolve(LOCK),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            LinkOption.NOFOLLOW_LINKS)) {
      return Files.isDirectory(candidate, LinkOption.NOFOLLOW_LINKS)
          && Files.getOwner(candidate).getName().endsWith(System.getProperty("user.name"))
          && channel.size() > 0
          && channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException notOurs) {
      return false;
    }
  }

  private void unlock() throws IOException {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }

  private synchronized void remove() {
    closed = true;
    try {
      unlock();
    } catch (IOException ignored) {
      // The lock ends with the process at the latest.
    }
    if (folder != null) {
      deleteQuietly(folder);
    }
  }

  @Override
  public synchronized void close() {
    remove();
    if (exitHook != null) {
      try {
        Runtime.getRuntime().removeShutdownHook(exitHook);
      } catch (IllegalStateException ignored) {
        // The JVM is already exiting, and the hook finds nothing left to do.
      }
    }
  }
}
