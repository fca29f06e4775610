package dev.glint.execution.memory;

import dev.glint.core.memory.MemoryAccount;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.arrow.memory.ArrowBuf;
import org.jspecify.annotations.Nullable;

/**
 * The owner of buffers, and of reservations for heap arrays. Closing it frees them all, with those
 * of its children, so vectors are never closed one by one. An operator has an arena that closes
 * with its task, and child arenas for what it frees earlier.
 */
public final class Arena implements AutoCloseable {
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

  private final MemoryAccount account;
  private final String consumer;
  private final @Nullable Arena parent;
  private final Object lock;
  private final List<Buffer> buffers = new ArrayList<>();
  private final Set<Arena> children = new LinkedHashSet<>();
  private long ownBytes;
  private long bytes;
  private long peakBytes;
  private boolean closed;
  private BufferLimits limits;
  private long ceiling = Long.MAX_VALUE;

  /** An arena for {@code consumer}, which is the name that an out-of-memory error gives. */
  @OutOfLine
  public Arena(MemoryAccount account, String consumer) {
    this(account, consumer, null);
  }

  @OutOfLine
  private Arena(MemoryAccount account, String consumer, @Nullable Arena parent) {
    this.account = account;
    this.consumer = consumer;
    this.parent = parent;
    this.limits = parent == null ? BufferLimits.DEFAULT : parent.limits;
    this.lock = parent == null ? this : parent.lock;
  }

  /** An arena that the memory pool does not count, for planning and tests. */
  public static Arena unlimited() {
    return new Arena(MemoryAccount.UNLIMITED, "planning");
  }

  /** An arena that closes with this one at the latest. */
  @OutOfLine
  public Arena child() {
    return child(consumer);
  }

  /** A child arena under another name. */
  @OutOfLine
  public Arena child(String childConsumer) {
    synchronized (lock) {
      checkOpen();
      Arena child = new Arena(account, childConsumer, this);
      children.add(child);
      return child;
    }
  }

  /** The sizes that the users of this arena keep their buffers to. */
  public BufferLimits limits() {
    return limits;
  }

  /** Sets the {@link #limits} of this arena and of its later children. */
  public void setLimits(BufferLimits newLimits) {
    limits = newLimits;
  }

  /**
   * Makes a buffer throw {@link ArenaFullException} rather than grow {@link #ownBytes} past a
   * number. The arena's vectors may then be half written, and must not be used again.
   */
  public void setCeiling(long maxBytes) {
    ceiling = maxBytes;
  }

  /** What this arena holds without its children. */
  public long ownBytes() {
    return ownBytes;
  }

  /** An empty buffer; it takes no memory before {@link Buffer#ensure}. */
  public Buffer newBuffer() {
    return new Buffer(this);
  }

  /** Counts heap memory that the owner is about to hold. */
  @OutOfLine
  public void reserve(long amount) {
    account.reserve(amount, consumer);
    count(amount);
  }

  /** Releases a part of what {@link #reserve} counted. */
  @OutOfLine
  public void release(long amount) {
    count(-amount);
    account.release(amount);
  }

  /**
   * A counted array of at least {@code length} elements that starts with those of {@code array}.
   */
  public long[] grow(long[] array, int length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, 8));
  }

  public double[] grow(double[] array, int length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, 8));
  }

  public int[] grow(int[] array, int length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, 4));
  }

  public byte[] grow(byte[] array, int length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, 1));
  }

  public <T extends @Nullable Object> T[] grow(T[] array, int length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, 8));
  }

  /** What this arena and its children hold. */
  public long bytes() {
    return bytes;
  }

  /** The most that {@link #bytes} has been. */
  public long peakBytes() {
    return peakBytes;
  }

  @Override
  @OutOfLine
  public void close() {
    synchronized (lock) {
      if (closed) {
        return;
      }
      for (Arena child : List.copyOf(children)) {
        child.close();
      }
      for (Buffer buffer : buffers) {
        buffer.free();
      }
      buffers.clear();
      release(ownBytes);
      closed = true;
      if (parent != null) {
        parent.children.remove(this);
      }
    }
  }

  /** Counts only the growth, as for arrays: the buffer that is replaced goes once it is copied. */
  ArrowBuf allocate(Buffer owner, long size, @Nullable ArrowBuf replaced) {
    long growth = size - (replaced == null ? 0 : replaced.capacity());
    if (growth > ceiling - ownBytes) {
      throw new ArenaFullException(this);
    }
    reserve(growth);
    ArrowBuf arrow = ArrowMemory.allocate(size);
    if (replaced == null) {
      synchronized (lock) {
        buffers.add(owner);
      }
    }
    return arrow;
  }

  void free(ArrowBuf arrow) {
    long size = arrow.capacity();
    ArrowMemory.free(arrow);
    release(size);
  }

  @OutOfLine
  private int reserveGrowth(int current, int wanted, int width) {
    int length = (int) Math.max(wanted, Math.min(2L * current, MAX_ARRAY_LENGTH));
    reserve((long) (length - current) * width);
    return length;
  }

  private void count(long amount) {
    synchronized (lock) {
      if (closed) {
        account.release(Math.max(amount, 0));
      }
      checkOpen();
      ownBytes += amount;
      for (Arena arena = this; arena != null; arena = arena.parent) {
        arena.bytes += amount;
        arena.peakBytes = Math.max(arena.peakBytes, arena.bytes);
      }
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The memory of " + consumer + " has been freed");
    }
  }
}
