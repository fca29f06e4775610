package dev.glint.formats.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The right to change something, held by one thread of one process. The system takes it back from a
 * process that dies. Its file exists only while it is held.
 */
public final class WriteLock implements AutoCloseable {
  private static final long MILLISECONDS_BETWEEN_TRIES = 10;

  /**
   * Closing any channel of a file drops the process's lock on it, so threads must not open one side
   * by side.
   */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private WriteLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Waits for the lock, until the calling query is cancelled. */
  public static WriteLock acquire(Path file) throws IOException {
    WriteLock lock = tryAcquire(file);
    while (lock == null) {
      dev.glint.core.task.Cancellation cancellation = dev.glint.core.task.Cancellation.current();
      if (cancellation != null) {
        cancellation.check();
      }
      try {
        Thread.sleep(MILLISECONDS_BETWEEN_TRIES);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new java.io.InterruptedIOException("interrupted while another writer held " + file);
      }
      lock = tryAcquire(file);
    }
    return lock;
  }

  /** The lock, or null if another holds it. */
  public static @Nullable WriteLock tryAcquire(Path file) throws IOException {
    if (!HELD_HERE.add(file)) {
      return null;
    }
    WriteLock lock = null;
    try {
      lock = lockFile(file);
      return lock;
    } finally {
      if (lock == null) {
        HELD_HERE.remove(file);
      }
    }
  }

  /**
   * A holder marks the file before it lets go, so whoever locks the deleted file knows to try
   * again.
   */
  private static @Nullable WriteLock lockFile(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean held = false;
    try {
      held = channel.tryLock() != null && channel.size() == 0;
      return held ? new WriteLock(file, channel) : null;
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.delete(file);
      channel.write(java.nio.ByteBuffer.allocate(1));
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
