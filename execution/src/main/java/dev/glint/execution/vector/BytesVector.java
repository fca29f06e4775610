package dev.glint.execution.vector;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.memory.Prefetched;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A flat vector of strings (UTF-8) or binary values: row {@code r} is the data from offset {@code
 * r} to offset {@code r + 1}. A value is appended whole, or written in pieces and then ended.
 */
public final class BytesVector extends FlatVector {
  /** A longer string repays the array that the JDK's vectorized encoder needs. */
  private static final int MAX_CHARS_ENCODED_IN_PLACE = 16;

  private final boolean boxesBytes;
  private static final int MAX_BYTES = Integer.MAX_VALUE - 64;

  private static final int CACHED_BYTES = 1 << 19;

  private final Buffer offsets;
  private final Buffer data;
  private int end;

  public BytesVector(DataType type, Arena arena) {
    super(type, arena);
    this.boxesBytes = Kind.of(type).representation() == Kind.Representation.BYTES;
    this.offsets = arena.newBuffer();
    this.data = arena.newBuffer();
  }

  /** Where the {@code size() + 1} 32-bit offsets lie, if there is a row; the first is 0. */
  public long offsetsAddress() {
    return offsets.address();
  }

  public long dataAddress() {
    return data.address();
  }

  /** The bytes of all values together, those of an unfinished one too. */
  public int dataLength() {
    return end;
  }

  public long address(int row) {
    return data.address() + offset(row);
  }

  public int length(int row) {
    return offset(row + 1) - offset(row);
  }

  private int offset(int row) {
    return Memory.getInt(offsets.address() + 4L * row);
  }

  /**
   * Loads the listed values into the cache, if the vector is too large to be there. This loop waits
   * for many misses at once, which one that works on the values cannot.
   *
   * @param via if not null, the values are at {@code rows[via[i]]}
   */
  @OutOfLine
  public void prefetch(int[] rows, int @Nullable [] via, int count) {
    if (sizeInBytes() > CACHED_BYTES) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        int row = rows[via == null ? i : via[i]];
        sum += Memory.getByte(address(row)) + Memory.getByte(address(row + 1));
      }
      Prefetched.keep(sum);
    }
  }

  @Override
  public Slice getSlice(int row, Slice into) {
    return into.set(address(row), length(row));
  }

  @Override
  public String getString(int row) {
    return new String(getBytes(row), StandardCharsets.UTF_8);
  }

  public byte[] getBytes(int row) {
    byte[] bytes = new byte[length(row)];
    Memory.copy(address(row), bytes, 0, bytes.length);
    return bytes;
  }

  @Override
  public void reset() {
    super.reset();
    end = 0;
  }

  @Override
  public void truncate(int rows) {
    end = rows == 0 ? 0 : offset(rows);
    super.truncate(rows);
  }

  public void appendString(String value) {
    if (value.length() > MAX_CHARS_ENCODED_IN_PLACE || !writeInPlace(value)) {
      byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
      write(bytes, 0, bytes.length);
    }
    endValue();
  }

  /**
   * Writes UTF-8 with no array in between; false, with nothing written, if there is a surrogate.
   */
  private boolean writeInPlace(String value) {
    long start = room(3L * value.length());
    long at = start;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < 0x80) {
        Memory.putByte(at++, (byte) c);
      } else if (c < 0x800) {
        Memory.putByte(at++, (byte) (0xc0 | c >> 6));
        Memory.putByte(at++, (byte) (0x80 | c & 0x3f));
      } else if (Character.isSurrogate(c)) {
        return false;
      } else {
        Memory.putByte(at++, (byte) (0xe0 | c >> 12));
        Memory.putByte(at++, (byte) (0x80 | c >> 6 & 0x3f));
        Memory.putByte(at++, (byte) (0x80 | c & 0x3f));
      }
    }
    end += (int) (at - start);
    return true;
  }

  public void appendBytes(byte[] bytes) {
    appendBytes(bytes, 0, bytes.length);
  }

  public void appendBytes(byte[] bytes, int offset, int length) {
    write(bytes, offset, length);
    endValue();
  }

  /** Appends a value that lies in another {@link Buffer}. */
  public void appendBytes(long address, int length) {
    write(address, length);
    endValue();
  }

  /** Adds bytes from another {@link Buffer} to the unfinished value. */
  public void write(long address, int length) {
    Memory.copyPadded(address, room(length), length);
    end += length;
  }

  /** Adds bytes to the unfinished value. */
  public void write(byte[] bytes, int offset, int length) {
    Memory.copy(bytes, offset, room(length), length);
    end += length;
  }

  /** Adds a byte to the unfinished value. */
  public void write(byte value) {
    Memory.putByte(room(1), value);
    end++;
  }

  /** Makes room for {@code length} more bytes, and returns where they go; see {@link #wrote}. */
  public long room(long length) {
    if (length < 0 || length > MAX_BYTES - end) {
      throw GeneralErrors.limitExceeded("The text or binary data of one batch", "2 GB");
    }
    return data.ensure(end + length) + end;
  }

  /** Adds to the unfinished value {@code length} bytes that were put at {@link #room}. */
  public void wrote(int length) {
    end += length;
  }

  /** Takes back the bytes of the unfinished value that lie past an earlier {@link #dataLength}. */
  public void rewind(int dataLength) {
    end = dataLength;
  }

  /** Makes a row of the bytes written since the last one. */
  public void endValue() {
    Memory.putInt(extendOffsets(1), end);
    data.ensure(end);
  }

  /**
   * Adds {@code rows} rows in bulk, and returns where their end offsets go. The caller writes
   * those, counted from the start of the data, and the bytes through {@link #room} and {@link
   * #wrote}.
   */
  public long extendOffsets(int rows) {
    long address = offsets.ensure(4L * size + 4L * rows + 4);
    if (size == 0) {
      Memory.putInt(address, 0);
    }
    long first = address + 4L * size + 4;
    size = Math.addExact(size, rows);
    return first;
  }

  @Override
  public long sizeInBytes() {
    return 4L * size + end;
  }

  @Override
  public long rangeBytes(int from, int to) {
    return from == to ? 0 : 4L * (to - from) + offset(to) - offset(from);
  }

  @Override
  long measureRows(int first) {
    long starts = offsets.address();
    int longest = 0;
    for (int row = first, rows = size; row < rows; row++) {
      long bounds = Memory.getLong(starts + 4L * row);
      longest = Math.max(longest, (int) (bounds >>> 32) - (int) bounds);
    }
    return 4L + longest;
  }

  @Override
  void appendEmpty() {
    endValue();
  }

  @Override
  Object box(int row) {
    return boxesBytes ? getBytes(row) : getString(row);
  }

  @Override
  void unbox(Object value) {
    if (value instanceof String text) {
      appendString(text);
    } else {
      appendBytes((byte[]) value);
    }
  }

  @Override
  void copyRange(FlatVector source, int from, int count) {
    BytesVector values = (BytesVector) source;
    int start = values.offset(from);
    int length = values.offset(from + count) - start;
    int shift = end - start;
    long target = room(length);
    Memory.copyPadded(values.dataAddress() + start, target, length);
    end += length;
    long to = extendOffsets(count);
    long ends = values.offsetsAddress() + 4L * from + 4;
    for (int i = 0; i < count; i++) {
      Memory.putInt(to + 4L * i, Memory.getInt(ends + 4L * i) + shift);
    }
  }

  @Override
  void copyRows(FlatVector source, int[] rows, int from, int count) {
    BytesVector values = (BytesVector) source;
    long to = extendOffsets(count);
    long sourceOffsets = values.offsetsAddress();
    long total = 0;
    for (int i = 0; i < count; i++) {
      long bounds = Memory.getLong(sourceOffsets + 4L * rows[from + i]);
      total += (int) (bounds >>> 32) - (int) bounds;
    }
    long target = room(total) - end;
    long sourceData = values.dataAddress();
    int at = end;
    for (int i = 0; i < count; i++) {
      long bounds = Memory.getLong(sourceOffsets + 4L * rows[from + i]);
      int length = (int) (bounds >>> 32) - (int) bounds;
      Memory.copyPadded(sourceData + (int) bounds, target + at, length);
      at += length;
      Memory.putInt(to + 4L * i, at);
    }
    end = at;
  }
}
