package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import java.io.IOException;
import java.io.OutputStream;

/** Bytes that are appended to a padded buffer. */
public final class Sink {
  private static final int TRANSFER_STEP = 1 << 16;

  private final Buffer buffer;
  private long length;

  public Sink(Arena arena) {
    this.buffer = arena.newBuffer();
  }

  public long address() {
    return buffer.address();
  }

  public long length() {
    return length;
  }

  /** Drops all but the first bytes. */
  public void truncate(long kept) {
    length = kept;
  }

  /** Adds bytes that the caller writes, and returns where they are. */
  public long extend(long count) {
    length += count;
    return buffer.ensure(length) + length - count;
  }

  public void write(long from, long count) {
    Memory.copy(from, extend(count), count);
  }

  public void write(byte[] bytes) {
    Memory.copy(bytes, 0, extend(bytes.length), bytes.length);
  }

  /** Appends the low {@code count} bytes of a number, least significant first. */
  public void writeNumber(long value, int count) {
    Memory.putLong(extend(count), value);
  }

  public void writeVarint(long value) {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      writeNumber(rest | 0x80, 1);
    }
    writeNumber(rest, 1);
  }

  public byte[] toByteArray() {
    byte[] bytes = new byte[Math.toIntExact(length)];
    Memory.copy(address(), bytes, 0, bytes.length);
    return bytes;
  }

  public void transferTo(OutputStream out) throws IOException {
    byte[] step = new byte[(int) Math.min(length, TRANSFER_STEP)];
    for (long done = 0; done < length; done += step.length) {
      int count = (int) Math.min(step.length, length - done);
      Memory.copy(address() + done, step, 0, count);
      out.write(step, 0, count);
    }
  }
}
