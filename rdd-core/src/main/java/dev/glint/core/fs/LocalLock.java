package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A lock of the operating system, on a file that exists only while it is held. */
final class LocalLock implements FileSystem.Lock {
  /** Closing any channel of a file drops the process's lock on it, so threads open it in turn. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final List<FileChannel> channels = new ArrayList<>();
  private boolean held;
  private boolean closed;

  private LocalLock(Path file) {
    this.file = file;
  }

  /** The path has no symbolic links, so that one file has one path. */
  static @Nullable LocalLock tryAcquire(Path file) throws IOException {
    if (!HELD_HERE.add(file)) {
      return null;
    }
    LocalLock lock = new LocalLock(file);
    try {
      lock.held = lock.lock();
      return lock.held ? lock : null;
    } finally {
      if (!lock.held) {
        lock.close();
      }
    }
  }

  private boolean lock() throws IOException {
    try {
      if (open(StandardOpenOption.CREATE).tryLock() == null) {
        return false;
      }
    } catch (OverlappingFileLockException heldByAnotherClassLoader) {
      return false;
    } catch (AccessDeniedException e) {
      // In a folder that we may write, another user has just made the file and not yet shared it.
      if (Files.isWritable(requireNonNull(file.getParent()))) {
        return false;
      }
      throw e;
    }
    // The last holder may have deleted the file before we locked it. Only if the path still leads
    // to the locked file does a second lock overlap the first.
    try {
      open(StandardOpenOption.READ).tryLock();
      return false;
    } catch (NoSuchFileException | AccessDeniedException deleted) {
      return false;
    } catch (OverlappingFileLockException same) {
      return true;
    }
  }

  private FileChannel open(StandardOpenOption option) throws IOException {
    FileChannel channel =
        FileChannel.open(file, option, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    channels.add(channel);
    if (option == StandardOpenOption.CREATE) {
      // Whoever may write the folder must be able to take the lock over from a dead holder.
      LocalAccess.openToAll(file);
    }
    return channel;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      if (held) {
        Files.deleteIfExists(file);
      }
    } catch (IOException ignored) {
      // The next holder takes the file over.
    }
    for (FileChannel channel : channels) {
      try {
        channel.close();
      } catch (IOException ignored) {
        // Nothing was written, and the descriptor is gone either way.
      }
    }
    HELD_HERE.remove(file);
  }
}
