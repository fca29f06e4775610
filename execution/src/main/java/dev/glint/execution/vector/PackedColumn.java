package dev.glint.execution.vector;

import dev.glint.sql.types.DataType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Where the buffers of one column lie in the array of a {@link PackedBatch}, for a reader that
 * reads them without making a vector first. The array must not be changed.
 *
 * @param validity where the bitmap starts, or -1 if there is none and no value is NULL
 * @param ends where the end offset of each row starts, if the type has offsets; the first row
 *     starts at 0
 * @param values where the fixed-width values or the bytes start
 * @param children the fields of a struct, or the elements of a list
 */
public record PackedColumn(
    DataType type,
    Layout layout,
    int size,
    byte[] bytes,
    int validity,
    int ends,
    int values,
    int valuesLength,
    List<PackedColumn> children) {
  private static final VarHandle LONGS = view(long[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle SHORTS = view(short[].class);

  private static VarHandle view(Class<?> array) {
    return MethodHandles.byteArrayViewVarHandle(array, ByteOrder.LITTLE_ENDIAN);
  }

  /** The value of a row that is not NULL, in an {@link Layout#isInteger integer layout}. */
  public long integer(int row) {
    return switch (layout) {
      case INT64 -> (long) LONGS.get(bytes, values + Long.BYTES * row);
      case INT32 -> (int) INTS.get(bytes, values + Integer.BYTES * row);
      case INT16 -> (short) SHORTS.get(bytes, values + Short.BYTES * row);
      case INT8 -> bytes[values + row];
      default -> throw new IllegalStateException(layout + " holds no integers");
    };
  }

  public double getDouble(int row) {
    return Double.longBitsToDouble((long) LONGS.get(bytes, values + Double.BYTES * row));
  }

  /** Where the bytes of a row start, which is where those of the row before end. */
  public int start(int row) {
    return values + (row == 0 ? 0 : (int) INTS.get(bytes, ends + Integer.BYTES * (row - 1)));
  }

  public String getString(int row) {
    int start = start(row);
    return new String(bytes, start, start(row + 1) - start, StandardCharsets.UTF_8);
  }

  public boolean isNull(int row) {
    return validity >= 0 && (bytes[validity + (row >>> 3)] >>> (row & 7) & 1) == 0;
  }

  /** The first row from {@code from} on that is NULL, or the size if there is none. */
  public int nextNull(int from) {
    for (int row = from; validity >= 0 && row < size; row = (row | 7) + 1) {
      int nulls = (~bytes[validity + (row >>> 3)] & 0xFF) >>> (row & 7);
      if (nulls != 0) {
        return Math.min(size, row + Integer.numberOfTrailingZeros(nulls));
      }
    }
    return size;
  }

  public int nullCount() {
    int count = 0;
    for (int row = nextNull(0); row < size; row = nextNull(row + 1)) {
      count++;
    }
    return count;
  }
}
