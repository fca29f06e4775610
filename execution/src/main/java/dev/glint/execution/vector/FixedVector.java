package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.IntervalValue;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;

/** A flat vector of values of one width; see {@link Layout}. */
public final class FixedVector extends FlatVector {
  private final Kind kind;
  private final Layout layout;
  private final int width;
  private final Buffer data;

  @OutOfLine
  public FixedVector(DataType type, Arena arena) {
    super(type, arena);
    this.kind = Kind.of(type);
    this.layout = Layout.of(type);
    this.width = layout.width();
    this.data = arena.newBuffer();
  }

  public Layout layout() {
    return layout;
  }

  /** Where row 0 lies. It changes when the vector grows. */
  public long address() {
    return data.address();
  }

  /** Starts over with {@code rows} rows, none NULL and none written, and returns their address. */
  public long resize(int rows) {
    reset();
    return extend(rows);
  }

  /** Adds {@code rows} rows, none NULL and none written, and returns the address of the first. */
  public long extend(int rows) {
    long at = (long) size * width;
    long address = data.ensure(at + (long) rows * width);
    size = Math.addExact(size, rows);
    return address + at;
  }

  @Override
  public boolean getBoolean(int row) {
    return Memory.getByte(data.address() + row) != 0;
  }

  @Override
  public byte getByte(int row) {
    return Memory.getByte(data.address() + row);
  }

  @Override
  public short getShort(int row) {
    return Memory.getShort(data.address() + 2L * row);
  }

  @Override
  public int getInt(int row) {
    return Memory.getInt(data.address() + 4L * row);
  }

  @Override
  public long getLong(int row) {
    return Memory.getLong(data.address() + 8L * row);
  }

  @Override
  public float getFloat(int row) {
    return Memory.getFloat(data.address() + 4L * row);
  }

  @Override
  public double getDouble(int row) {
    return Memory.getDouble(data.address() + 8L * row);
  }

  /** The low half of a 128-bit value. */
  public long getLow(int row) {
    return Memory.getLong(data.address() + 16L * row);
  }

  /** The high half of a 128-bit value. */
  public long getHigh(int row) {
    return Memory.getLong(data.address() + 16L * row + 8);
  }

  /** A value of any {@link Layout#isInteger integer layout}, widened. */
  public long getInteger(int row) {
    return Memory.getInteger(data.address(), width, row);
  }

  /** Copies all values of an {@link Layout#isInteger integer layout}, widened, to a heap array. */
  public void copyIntegers(long[] into) {
    long address = data.address();
    int count = size;
    if (width == 8) {
      Memory.copy(address, into, 0, count);
    } else if (width == 4) {
      for (int row = 0; row < count; row++) {
        into[row] = Memory.getInt(address + 4L * row);
      }
    } else {
      for (int row = 0; row < count; row++) {
        into[row] = getInteger(row);
      }
    }
  }

  public void appendBoolean(boolean value) {
    Memory.putByte(extend(1), value ? (byte) 1 : 0);
  }

  public void appendByte(byte value) {
    Memory.putByte(extend(1), value);
  }

  public void appendShort(short value) {
    Memory.putShort(extend(1), value);
  }

  public void appendInt(int value) {
    Memory.putInt(extend(1), value);
  }

  public void appendLong(long value) {
    Memory.putLong(extend(1), value);
  }

  public void appendFloat(float value) {
    Memory.putFloat(extend(1), value);
  }

  public void appendDouble(double value) {
    Memory.putDouble(extend(1), value);
  }

  public void appendInt128(long high, long low) {
    long at = extend(1);
    Memory.putLong(at, low);
    Memory.putLong(at + 8, high);
  }

  /** Appends a value of any {@link Layout#isInteger integer layout}, narrowed. */
  public void appendInteger(long value) {
    // The bytes past the value fall on spare capacity or padding.
    Memory.putLong(extend(1), value);
  }

  @Override
  public long sizeInBytes() {
    return (long) size * width;
  }

  @Override
  public long rangeBytes(int from, int to) {
    return (long) (to - from) * width;
  }

  @Override
  public long maxRowBytes() {
    return width;
  }

  @Override
  void appendEmpty() {
    long at = extend(1);
    Memory.putLong(at, 0);
    Memory.putLong(at + 8, 0);
  }

  @Override
  Object box(int row) {
    return switch (kind.representation()) {
      case BOOLEAN -> getBoolean(row);
      case BYTE -> getByte(row);
      case SHORT -> getShort(row);
      case INT -> getInt(row);
      case LONG -> getLong(row);
      case FLOAT -> getFloat(row);
      case DOUBLE -> getDouble(row);
      case DECIMAL -> decimal(row);
      case INTERVAL ->
          new IntervalValue((int) getLow(row), (int) (getLow(row) >> 32), getHigh(row));
      default -> throw kind.unexpected();
    };
  }

  @OutOfLine
  private BigDecimal decimal(int row) {
    int scale = ((DecimalType) type).scale();
    if (width == 8) {
      return BigDecimal.valueOf(getLong(row), scale);
    }
    long low = getLow(row);
    long high = getHigh(row);
    if (high == low >> 63) {
      return BigDecimal.valueOf(low, scale);
    }
    return new BigDecimal(
        new BigInteger(java.nio.ByteBuffer.allocate(16).putLong(high).putLong(low).array()), scale);
  }

  @Override
  void unbox(Object value) {
    switch (kind.representation()) {
      case BOOLEAN -> appendBoolean((Boolean) value);
      case FLOAT -> appendFloat((Float) value);
      case DOUBLE -> appendDouble((Double) value);
      case DECIMAL -> {
        BigInteger unscaled =
            ((BigDecimal) value).setScale(((DecimalType) type).scale()).unscaledValue();
        if (width == 8) {
          appendLong(unscaled.longValueExact());
        } else {
          appendInt128(unscaled.shiftRight(64).longValueExact(), unscaled.longValue());
        }
      }
      case INTERVAL -> {
        IntervalValue interval = (IntervalValue) value;
        appendInt128(
            interval.microseconds(),
            (long) interval.days() << 32 | Integer.toUnsignedLong(interval.months()));
      }
      case BYTE, SHORT, INT, LONG -> appendInteger(((Number) value).longValue());
      default -> throw kind.unexpected();
    }
  }

  @Override
  void copyRange(FlatVector source, int from, int count) {
    long to = extend(count);
    long start = ((FixedVector) source).address() + (long) from * width;
    if (count == 1) {
      Memory.copyPadded(start, to, width);
    } else {
      Memory.copy(start, to, (long) count * width);
    }
  }

  @Override
  void copyRows(FlatVector source, int[] rows, int from, int count) {
    long to = extend(count);
    long values = ((FixedVector) source).address();
    switch (width) {
      case 1 -> gather8(values, rows, from, count, to);
      case 2 -> gather16(values, rows, from, count, to);
      case 4 -> gather32(values, rows, from, count, to);
      case 8 -> gather64(values, rows, from, count, to);
      default -> gather128(values, rows, from, count, to);
    }
  }

  private static void gather8(long values, int[] rows, int from, int count, long to) {
    for (int i = 0; i < count; i++) {
      Memory.putByte(to + i, Memory.getByte(values + rows[from + i]));
    }
  }

  private static void gather16(long values, int[] rows, int from, int count, long to) {
    for (int i = 0; i < count; i++) {
      Memory.putShort(to + 2L * i, Memory.getShort(values + 2L * rows[from + i]));
    }
  }

  private static void gather32(long values, int[] rows, int from, int count, long to) {
    for (int i = 0; i < count; i++) {
      Memory.putInt(to + 4L * i, Memory.getInt(values + 4L * rows[from + i]));
    }
  }

  private static void gather64(long values, int[] rows, int from, int count, long to) {
    for (int i = 0; i < count; i++) {
      Memory.putLong(to + 8L * i, Memory.getLong(values + 8L * rows[from + i]));
    }
  }

  private static void gather128(long values, int[] rows, int from, int count, long to) {
    for (int i = 0; i < count; i++) {
      long value = values + 16L * rows[from + i];
      Memory.putLong(to + 16L * i, Memory.getLong(value));
      Memory.putLong(to + 16L * i + 8, Memory.getLong(value + 8));
    }
  }
}
