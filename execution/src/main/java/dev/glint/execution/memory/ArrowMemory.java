package dev.glint.execution.memory;

import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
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

  private static final long MAX_KEPT = Runtime.getRuntime().maxMemory() / 16;
  private static final long KEPT_WHEN_IDLE = 4 << 20;
  private static final long IDLE_MILLIS = 3000;

  private static final RoundingPolicy EXACT_SIZES =
      new RoundingPolicy() {
        @Override
        public long getRoundedSize(long requested) {
          return requested;
        }
      };

  private static final BufferAllocator ALLOCATOR =
      new RootAllocator(AllocationListener.NOOP, Long.MAX_VALUE, EXACT_SIZES);

  /** By size class, each with its own lock. */
  private static final FreeList[] KEPT = new FreeList[4 * Long.SIZE];

  static {
    Arrays.setAll(KEPT, unused -> new FreeList());
  }

  /** The last freed comes first, since it may still be in the processor's cache. */
  private static final class FreeList {
    private final List<ArrowBuf> buffers = new ArrayList<>();

    synchronized void add(ArrowBuf buffer) {
      buffers.add(buffer);
    }

    synchronized @Nullable ArrowBuf poll() {
      return buffers.isEmpty() ? null : buffers.remove(buffers.size() - 1);
    }
  }

  private static final AtomicLong KEPT_BYTES = new AtomicLong();
  private static final LongAdder ALLOCATED_BYTES = new LongAdder();
  private static final AtomicBoolean WATCHED = new AtomicBoolean();
  private static volatile boolean busy;

  private ArrowMemory() {}

  /** The off-heap bytes that all arenas of this JVM hold; zero when no query is running. */
  public static long allocatedBytes() {
    return ALLOCATED_BYTES.sum();
  }

  /**
   * Rounds up to a size class. There are only four for each power of two, so that freed buffers can
   * be reused.
   */
  static long roundUp(long bytes) {
    long step = Math.max(64, Long.highestOneBit(bytes) >> 2);
    return (bytes + step - 1) & -step;
  }

  @OutOfLine
  static ArrowBuf allocate(long size) {
    ArrowBuf kept = take(freeList(size));
    ArrowBuf buffer = kept != null ? kept : ALLOCATOR.buffer(size);
    ALLOCATED_BYTES.add(size);
    return buffer;
  }

  @OutOfLine
  static void free(ArrowBuf buffer) {
    ALLOCATED_BYTES.add(-buffer.capacity());
    if (buffer.capacity() > MAX_KEPT / 2) {
      buffer.close();
    } else {
      keep(buffer);
    }
  }

  /** The list for a size that {@link #roundUp} gave, with {@link Buffer#PADDING} added. */
  private static FreeList freeList(long size) {
    long rounded = size - Buffer.PADDING;
    int power = 63 - Long.numberOfLeadingZeros(rounded | 4);
    return KEPT[4 * power + (int) (rounded >>> (power - 2) & 3)];
  }

  private static @Nullable ArrowBuf take(FreeList buffers) {
    ArrowBuf buffer = buffers.poll();
    if (buffer != null) {
      KEPT_BYTES.addAndGet(-buffer.capacity());
    }
    return buffer;
  }

  private static void keep(ArrowBuf buffer) {
    long size = buffer.capacity();
    if (KEPT_BYTES.addAndGet(size) > MAX_KEPT) {
      shrinkTo(MAX_KEPT);
    }
    freeList(size).add(buffer);
    if (!busy) {
      busy = true;
    }
    if (KEPT_BYTES.get() > KEPT_WHEN_IDLE && !WATCHED.get() && WATCHED.compareAndSet(false, true)) {
      Thread watcher = new Thread(ArrowMemory::shrinkWhenIdle, "glint-buffers");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  /** Frees the largest buffers first. */
  private static void shrinkTo(long bytes) {
    for (int sizeClass = KEPT.length - 1; sizeClass >= 0; sizeClass--) {
      while (KEPT_BYTES.get() > bytes) {
        ArrowBuf buffer = take(KEPT[sizeClass]);
        if (buffer == null) {
          break;
        }
        buffer.close();
      }
    }
  }

  private static void shrinkWhenIdle() {
    try {
      do {
        busy = false;
        Thread.sleep(IDLE_MILLIS);
      } while (busy);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    WATCHED.set(false);
    shrinkTo(KEPT_WHEN_IDLE);
  }
}
