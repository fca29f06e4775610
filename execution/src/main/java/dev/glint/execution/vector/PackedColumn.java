package dev.glint.execution.vector;

import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * Where the buffers of one column lie in the array of a {@link PackedBatch}, for a reader that
 * copies them out without making a vector first. The array must not be changed.
 *
 * @param validity where the bitmap starts, or -1 if there is none and no value is NULL
 * @param ends where the end offset of each row starts, if the type has offsets; the first row
 *     starts at 0
 * @param values where the fixed-width values or the bytes start
 * @param children the fields of a struct, or the elements of a list
 */
public record PackedColumn(
    DataType type,
    int size,
    byte[] bytes,
    int validity,
    int ends,
    int values,
    int valuesLength,
    List<PackedColumn> children) {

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
