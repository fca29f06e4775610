package dev.glint.formats.parquet.write;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.BinaryType;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.format.BoundaryOrder;
import org.apache.parquet.format.ColumnIndex;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** The bounds and NULLs of a chunk's pages, and so of the chunk. */
final class ChunkStatistics {
  private static final int LONGEST_BOUND = 64;

  private final StoredColumn column;

  /** The least and the greatest value of each page. */
  private final FlatVector extremes;

  private ColumnIndex index = emptyIndex();
  private long nulls;

  /** Readers differ on where NaN sorts, so a chunk that has one gets no bounds. */
  private boolean hasNan;

  private int minRow;
  private int maxRow;

  ChunkStatistics(StoredColumn column, Arena arena) {
    this.column = column;
    this.extremes = FlatVector.of(column.type(), arena);
  }

  void clear() {
    extremes.reset();
    index = emptyIndex();
    nulls = 0;
    hasNan = false;
  }

  void addPage(FlatVector values, int pageNulls) {
    boolean empty = values.size() == 0;
    if (!empty) {
      findExtremes(values);
      extremes.append(values, minRow);
      extremes.append(values, maxRow);
    }
    nulls += pageNulls;
    index.addToNull_pages(empty);
    index.addToNull_counts(pageNulls);
    index.addToMin_values(ByteBuffer.wrap(empty ? new byte[0] : lowerBound(values)));
    index.addToMax_values(ByteBuffer.wrap(empty ? new byte[0] : upperBound(values)));
  }

  Statistics ofChunk() {
    Statistics statistics = new Statistics().setNull_count(nulls);
    if (extremes.size() == 0 || !hasBounds()) {
      return statistics;
    }
    findExtremes(extremes);
    byte[] min = lowerBound(extremes);
    byte[] max = upperBound(extremes);
    return statistics
        .setMin_value(min)
        .setIs_min_value_exact(Arrays.equals(min, column.bound(extremes, minRow)))
        .setMax_value(max)
        .setIs_max_value_exact(Arrays.equals(max, column.bound(extremes, maxRow)));
  }

  @Nullable ColumnIndex ofPages() {
    return hasBounds() ? index : null;
  }

  /** The format gives INT96 no order. */
  private boolean hasBounds() {
    return !hasNan && column.physical() != Type.INT96;
  }

  private static ColumnIndex emptyIndex() {
    return new ColumnIndex().setBoundary_order(BoundaryOrder.UNORDERED);
  }

  private void findExtremes(FlatVector values) {
    minRow = 0;
    maxRow = 0;
    if (values instanceof FixedVector fixed && fixed.layout().isInteger()) {
      findIntegerExtremes(fixed);
      return;
    }
    for (int row = 0; row < values.size(); row++) {
      if (compare(values, row, minRow) < 0) {
        minRow = row;
      } else if (compare(values, row, maxRow) > 0) {
        maxRow = row;
      }
    }
    hasNan |= isFloating() && Double.isNaN(floating(values.fixed(), maxRow));
  }

  private void findIntegerExtremes(FixedVector values) {
    long min = values.getInteger(0);
    long max = min;
    for (int row = 1; row < values.size(); row++) {
      long value = values.getInteger(row);
      if (value < min) {
        min = value;
        minRow = row;
      } else if (value > max) {
        max = value;
        maxRow = row;
      }
    }
  }

  /** Parquet's order of what is stored, which every reader assumes, whatever the type's own is. */
  private static int compare(FlatVector values, int left, int right) {
    if (values instanceof BytesVector bytes) {
      return Memory.compare(
          bytes.address(left), bytes.length(left), bytes.address(right), bytes.length(right));
    }
    FixedVector fixed = (FixedVector) values;
    return fixed.layout() == Layout.INT128
        ? Int128.compare(
            fixed.getHigh(left), fixed.getLow(left), fixed.getHigh(right), fixed.getLow(right))
        : Double.compare(floating(fixed, left), floating(fixed, right));
  }

  private boolean isFloating() {
    return Kind.of(column.type()).isFloating();
  }

  private static double floating(FixedVector values, int row) {
    return values.layout() == Layout.FLOAT32 ? values.getFloat(row) : values.getDouble(row);
  }

  /** The least value; a long string is cut between characters, and a zero is negative. */
  private byte[] lowerBound(FlatVector values) {
    byte[] bytes = column.bound(values, minRow);
    if (isFloating() && floating(values.fixed(), minRow) == 0) {
      bytes[bytes.length - 1] = Byte.MIN_VALUE;
    }
    int length = Math.min(bytes.length, LONGEST_BOUND);
    while (length > 0 && !isBoundary(bytes, length)) {
      length--;
    }
    return Arrays.copyOf(bytes, length);
  }

  /**
   * The greatest value; a long string is cut and its last character raised, and a zero positive.
   */
  private byte[] upperBound(FlatVector values) {
    byte[] bytes = column.bound(values, maxRow);
    if (isFloating() && floating(values.fixed(), maxRow) == 0) {
      bytes[bytes.length - 1] = 0;
    }
    for (int length = LONGEST_BOUND; length > 0 && length < bytes.length; length--) {
      int last = bytes[length - 1] & 0xFF;
      if (isBoundary(bytes, length) && last != 0x7F && last != 0xBF && last != 0xFF) {
        bytes[length - 1]++;
        return Arrays.copyOf(bytes, length);
      }
    }
    return bytes;
  }

  private boolean isBoundary(byte[] bytes, int at) {
    return at == bytes.length || column.type() instanceof BinaryType || (bytes[at] & 0xC0) != 0x80;
  }
}
