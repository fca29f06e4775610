package dev.glint.execution.memory;

import dev.glint.jit.OutOfLine;
import org.apache.arrow.memory.ArrowBuf;
import org.jspecify.annotations.Nullable;

/** A growable Arrow buffer. It belongs to its {@link Arena}, which frees it. */
public final class Buffer {
  /** Bytes past the capacity that may be read and overwritten. */
  public static final int PADDING = 32;

  private final Arena arena;
  private @Nullable ArrowBuf arrow;
  private long address;
  private long capacity = -1;

  Buffer(Arena arena) {
    this.arena = arena;
  }

  /** Where the bytes start. It changes when the buffer grows. */
  public long address() {
    return address;
  }

  /** Makes room for {@code bytes} bytes, keeping the contents, and returns the address. */
  public long ensure(long bytes) {
    if (bytes > capacity) {
      grow(bytes);
    }
    return address;
  }

  /**
   * Zeroes the bytes from {@code from} up to {@code to}, and maybe some after them, so nothing in
   * use may follow. Returns the address.
   */
  @OutOfLine
  public long clear(long from, long to) {
    long start = ensure(to);
    // Word stores are quicker than Unsafe's fill on JDK 17; the last may land in the padding.
    for (long at = start + from, end = start + to; at < end; at += 32) {
      Memory.putLong(at, 0);
      Memory.putLong(at + 8, 0);
      Memory.putLong(at + 16, 0);
      Memory.putLong(at + 24, 0);
    }
    return start;
  }

  public long capacity() {
    return Math.max(capacity, 0);
  }

  @OutOfLine
  private void grow(long bytes) {
    long larger =
        ArrowMemory.roundUp(Math.max(bytes, capacity + (capacity >> (capacity < 1 << 24 ? 0 : 1))));
    ArrowBuf next = arena.allocate(this, larger + PADDING, arrow);
    if (arrow != null) {
      Memory.copy(address, next.memoryAddress(), capacity);
      ArrowMemory.free(arrow);
    }
    arrow = next;
    address = next.memoryAddress();
    capacity = larger;
  }

  /** Gives the memory back before the arena ends; the buffer is then empty. */
  public void free() {
    if (arrow != null) {
      arena.free(arrow);
      arrow = null;
      address = 0;
      capacity = -1;
    }
  }
}
