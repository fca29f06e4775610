package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values one after another, with Arrow's validity bitmap. A flat vector is its own builder: {@link
 * #reset} it, append, hand it on, and use it again for the next batch.
 */
public abstract sealed class FlatVector extends Vector
    permits FixedVector, BytesVector, ListVector, StructVector {
  private static final int[] NO_ROWS = {};

  private final Buffer validity;
  private boolean hasNulls;

  /** Rows from this one on are valid, and their bits are not written yet. */
  private int bitsWritten;

  private int[] scratch = NO_ROWS;

  /**
   * The bytes of the widest of the first so many rows, in the high and low half. It is one field
   * because the threads that share a join's table may all update it.
   */
  private long measured;

  FlatVector(DataType type, Arena arena) {
    super(type);
    this.validity = arena.newBuffer();
  }

  /** An empty vector of the class that suits the type. */
  @OutOfLine
  public static FlatVector of(DataType type, Arena arena) {
    return switch (Layout.of(type)) {
      case BYTES -> new BytesVector(type, arena);
      case LIST -> new ListVector(type, arena);
      case STRUCT -> new StructVector((StructType) type, arena);
      default -> new FixedVector(type, arena);
    };
  }

  /** One empty vector for each type. */
  @OutOfLine
  public static FlatVector[] of(List<DataType> types, Arena arena) {
    FlatVector[] vectors = new FlatVector[types.size()];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = of(types.get(i), arena);
    }
    return vectors;
  }

  @Override
  public final FlatVector base() {
    return this;
  }

  @Override
  public final int index(int row) {
    return row;
  }

  @Override
  public final FlatVector flat() {
    return this;
  }

  @Override
  public final boolean mayHaveNulls() {
    return hasNulls;
  }

  @Override
  public final boolean isNull(int row) {
    return row < bitsWritten && !Memory.getBit(validity.address(), row);
  }

  /** The validity of the 64 rows from {@code first}, a multiple of 64, on; the first in bit 0. */
  public final long validBits(int first) {
    return first < bitsWritten ? Memory.getLong(validity.address() + (first >>> 3)) : -1;
  }

  /** 1 for a value and 0 for NULL, without a branch on which it is. */
  public final int validBit(int row) {
    return row < bitsWritten
        ? Memory.getByte(validity.address() + (row >>> 3)) >> (row & 7) & 1
        : 1;
  }

  @Override
  @OutOfLine
  public final @Nullable Object get(int row) {
    return isNull(row) ? null : box(row);
  }

  /**
   * The address of the validity bitmap (a set bit is a value), in whole 64-bit words. Meaningful
   * only if {@link #mayHaveNulls}.
   */
  public final long validityAddress() {
    writeBits(size);
    return validity.address();
  }

  /**
   * Marks the vector as having NULLs, and returns the bitmap to write into. Bits past the last row
   * must stay set.
   */
  @OutOfLine
  public final long writableValidity() {
    hasNulls = true;
    writeBits(Math.max(size, 1));
    return validity.address();
  }

  /** Makes an existing row NULL. */
  public final void setNull(int row) {
    hasNulls = true;
    writeBits(row + 1);
    long at = validity.address() + (row >>> 3);
    Memory.putByte(at, (byte) (Memory.getByte(at) & ~(1 << (row & 7))));
  }

  /** Gives a NULL row a value again; for vectors whose rows are overwritten. */
  public final void setValid(int row) {
    if (row < bitsWritten) {
      long at = validity.address() + (row >>> 3);
      Memory.putByte(at, (byte) (Memory.getByte(at) | 1 << (row & 7)));
    }
  }

  /** Makes NULL every row that is NULL in {@code other}, which has the same size. */
  @OutOfLine
  public final void addNulls(FlatVector other) {
    if (other.hasNulls) {
      long to = writableValidity();
      long from = other.validity.address();
      int rows = Math.min(size, other.bitsWritten);
      for (long at = 0; at < (rows + 63) >>> 6 << 3; at += 8) {
        Memory.putLong(to + at, Memory.getLong(to + at) & Memory.getLong(from + at));
      }
    }
  }

  /** Empties the vector, and keeps its memory. */
  public void reset() {
    size = 0;
    hasNulls = false;
    measured = 0;
    bitsWritten = 0;
  }

  /** Keeps the first {@code rows} rows, and drops the others and any unfinished value. */
  public void truncate(int rows) {
    for (int row = rows; row < size; row++) {
      setValid(row);
    }
    size = rows;
    measured = 0;
  }

  public final void appendNull() {
    appendEmpty();
    setNull(size - 1);
  }

  /** Appends a value boxed as {@link Kind} describes, or NULL. */
  @OutOfLine
  public final void append(@Nullable Object value) {
    if (value == null) {
      appendNull();
    } else {
      unbox(value);
    }
  }

  /** Appends one row of a vector of the same layout. */
  public final void append(Vector source, int row) {
    FlatVector base = source.base();
    int index = source.index(row);
    if (base.isNull(index)) {
      appendNull();
    } else {
      copyRange(base, index, 1);
    }
  }

  /** Appends all rows of a vector of the same layout. */
  public final void appendAll(Vector source) {
    appendRange(source, 0, source.size);
  }

  /** Appends {@code count} consecutive rows of a vector of the same layout. */
  @OutOfLine
  public final void appendRange(Vector source, int from, int count) {
    if (count == 0) {
      return;
    }
    if (source instanceof FlatVector flat) {
      int start = size;
      copyRange(flat, from, count);
      if (flat.hasNulls) {
        copyNulls(flat, from, start, count);
      }
    } else if (source instanceof DictionaryVector dictionary) {
      gather(dictionary.base(), dictionary.indices(), from, count, dictionary.mayHaveNulls());
    } else {
      int[] zeros = scratch(count);
      Arrays.fill(zeros, 0, count, 0);
      gather(source.base(), zeros, 0, count, source.mayHaveNulls());
    }
  }

  /** Appends the rows {@code rows[from]} to {@code rows[from + count - 1]} of {@code source}. */
  @OutOfLine
  public final void appendRows(Vector source, int[] rows, int from, int count) {
    if (count == 0) {
      return;
    }
    if (source instanceof FlatVector flat) {
      gather(flat, rows, from, count, flat.hasNulls);
    } else if (source instanceof DictionaryVector dictionary) {
      int[] indices = dictionary.indices();
      int[] composed = scratch(count);
      for (int i = 0; i < count; i++) {
        composed[i] = indices[rows[from + i]];
      }
      gather(dictionary.base(), composed, 0, count, dictionary.mayHaveNulls());
    } else {
      appendRange(source, 0, count);
    }
  }

  /** Copies the bitmap without changing this vector, which other threads may be reading. */
  final void copyValidity(byte[] into, int offset) {
    int length = (size + 7) >>> 3;
    int written = Math.min(length, bitsWritten >>> 3);
    Memory.copy(validity.address(), into, offset, written);
    Arrays.fill(into, offset + written, offset + length, (byte) -1);
  }

  /** The bytes that the rows take. */
  public abstract long sizeInBytes();

  /** The bytes that the rows from {@code from} up to {@code to} take. */
  public abstract long rangeBytes(int from, int to);

  /** Whether all rows of this type take the same bytes. */
  boolean hasFixedWidth() {
    return this instanceof FixedVector;
  }

  /** The bytes of the widest row, or more. Each row is looked at only once. */
  public long maxRowBytes() {
    long known = measured;
    long widest = known >>> 32;
    if ((int) known < size) {
      widest = Math.max(widest, measureRows((int) known));
      measured = Math.min(widest, Integer.MAX_VALUE) << 32 | size;
    }
    return widest;
  }

  /** The bytes of the widest row from {@code first} on. */
  long measureRows(int first) {
    long widest = 0;
    for (int row = first; row < size; row++) {
      widest = Math.max(widest, rangeBytes(row, row + 1));
    }
    return widest;
  }

  /** Appends a row that is about to become NULL. */
  abstract void appendEmpty();

  abstract Object box(int row);

  abstract void unbox(Object value);

  /** Appends consecutive rows without regard to their own validity. */
  abstract void copyRange(FlatVector source, int from, int count);

  /** Appends chosen rows without regard to their own validity. */
  abstract void copyRows(FlatVector source, int[] rows, int from, int count);

  @OutOfLine
  private void gather(FlatVector source, int[] rows, int from, int count, boolean withNulls) {
    int start = size;
    copyRows(source, rows, from, count);
    if (!withNulls || !source.hasNulls) {
      return;
    }
    long bits = source.validity.address();
    int written = source.bitsWritten;
    for (int done = 0; done < count; ) {
      int offset = (start + done) & 63;
      int length = Math.min(64 - offset, count - done);
      long nulls = 0;
      for (int i = from + done, end = i + length; i < end; i++) {
        int row = rows[i];
        nulls =
            nulls >>> 1
                | (row < written ? ~Memory.getLong(bits + 8L * (row >>> 6)) >>> row << 63 : 0);
      }
      nulls >>>= 64 - length;
      clearBits(start + done, nulls << offset);
      done += length;
    }
  }

  @OutOfLine
  private void copyNulls(FlatVector source, int from, int start, int count) {
    long bits = source.validity.address();
    int rows = Math.min(count, source.bitsWritten - from);
    for (int done = 0; done < rows; ) {
      int offset = (start + done) & 63;
      int row = from + done;
      int length = Math.min(Math.min(64 - offset, 64 - (row & 63)), rows - done);
      long nulls = ~Memory.getLong(bits + (row >>> 6 << 3)) >>> (row & 63) & -1L >>> (64 - length);
      clearBits(start + done, nulls << offset);
      done += length;
    }
  }

  /**
   * Makes NULL the rows whose bits are set in {@code nulls}, in the word that holds {@code row}.
   */
  private void clearBits(int row, long nulls) {
    if (nulls != 0) {
      hasNulls = true;
      writeBits(row + 1);
      long at = validity.address() + (row >>> 6 << 3);
      Memory.putLong(at, Memory.getLong(at) & ~nulls);
    }
  }

  private void writeBits(int rows) {
    if (rows > bitsWritten) {
      int bits = (Math.max(rows, size) + 511) & -512;
      long address = validity.ensure(bits >>> 3);
      Memory.fill(address + (bitsWritten >>> 3), (bits - bitsWritten) >>> 3, (byte) -1);
      bitsWritten = bits;
    }
  }

  private int[] scratch(int count) {
    if (scratch.length < count) {
      scratch = new int[Math.max(count, scratch.length * 2)];
    }
    return scratch;
  }
}
