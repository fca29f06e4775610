package dev.glint.execution.memory;

import static java.util.Objects.requireNonNull;

import dev.glint.jit.OutOfLine;
import java.util.ArrayDeque;
import java.util.TreeMap;
import org.apache.arrow.memory.AllocationListener;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.memory.rounding.RoundingPolicy;
import org.jspecify.annotations.Nullable;

/**
 * The Arrow allocator behind every arena. It is Glint's own, and sets nothing JVM-wide.
 *
 * <p>Touching memory that is fresh from the system costs several times as much as filling it, so
 * freed buffers are kept for the next task, up to a sixteenth of the heap's size, until the engine
 * is idle.
 */
public final class ArrowMemory {
  private static final long SMALLEST_KEPT = 1 << 14;
  private static final long MAX_KEPT = Runtime.getRuntime().maxMemory() / 16;
  private static final long KEPT_WHEN_IDLE = 4 << 20;
  private static final long IDLE_MILLISECONDS = 3000;

  private static final RoundingPolicy EXACT_SIZES =
      new RoundingPolicy() {
        @Override
        public long getRoundedSize(long requested) {
          return requested;
        }
      };

  private static final BufferAllocator ALLOCATOR =
      new RootAllocator(AllocationListener.NOOP, Long.MAX_VALUE, EXACT_SIZES);
  private static final TreeMap<Long, ArrayDeque<ArrowBuf>> KEPT = new TreeMap<>();
  private static long keptBytes;
  private static long uses;
  private static boolean watched;

  private ArrowMemory() {}

  /** The off-heap bytes that all arenas of this JVM hold; zero when no query is running. */
  public static synchronized long allocatedBytes() {
    return ALLOCATOR.getAllocatedMemory() - keptBytes;
  }

  /**
   * The least capacity of at least {@code bytes}; there are four to each doubling, so that buffers
   * can be reused.
   */
  static long roundUp(long bytes) {
    long step = Math.max(64, Long.highestOneBit(bytes) >> 2);
    return (bytes + step - 1) & -step;
  }

  @OutOfLine
  static ArrowBuf allocate(long size) {
    ArrowBuf kept = size < SMALLEST_KEPT ? null : take(size);
    return kept != null ? kept : ALLOCATOR.buffer(size);
  }

  @OutOfLine
  static void free(ArrowBuf buffer) {
    if (buffer.capacity() < SMALLEST_KEPT || buffer.capacity() > MAX_KEPT / 2) {
      buffer.close();
    } else {
      keep(buffer);
    }
  }

  private static synchronized @Nullable ArrowBuf take(long size) {
    uses++;
    ArrayDeque<ArrowBuf> buffers = KEPT.get(size);
    if (buffers == null) {
      return null;
    }
    ArrowBuf buffer = buffers.pop();
    keptBytes -= size;
    if (buffers.isEmpty()) {
      KEPT.remove(size);
    }
    return buffer;
  }

  private static synchronized void keep(ArrowBuf buffer) {
    shrinkTo(MAX_KEPT - buffer.capacity());
    KEPT.computeIfAbsent(buffer.capacity(), size -> new ArrayDeque<>()).push(buffer);
    keptBytes += buffer.capacity();
    if (keptBytes > KEPT_WHEN_IDLE && !watched) {
      watched = true;
      Thread watcher = new Thread(ArrowMemory::shrinkWhenIdle, "glint-buffers");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  private static synchronized void shrinkTo(long bytes) {
    while (keptBytes > bytes) {
      requireNonNull(take(KEPT.lastKey())).close();
    }
  }

  private static synchronized void shrinkWhenIdle() {
    try {
      for (long seen = -1; seen != uses; ArrowMemory.class.wait(IDLE_MILLISECONDS)) {
        seen = uses;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    shrinkTo(KEPT_WHEN_IDLE);
    watched = false;
  }
}
