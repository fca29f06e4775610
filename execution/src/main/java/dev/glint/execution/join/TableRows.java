package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reusable view of chosen rows of a join's table. A column of strings is a dictionary over the
 * table's own, so later operators work once for each build row, or an {@link EncodedColumn} once it
 * is read much.
 */
final class TableRows implements Batch {
  /** Several tasks read a table, so encoding pays when each has read this part of its size. */
  private static final int SHARE_BEFORE_ENCODING = 8;

  private static final int MIN_ROWS_BEFORE_ENCODING = 4096;

  private final JoinTable table;
  private final Arena arena;
  private final @Nullable Vector[] vectors;
  private final boolean[] ready;
  private final long[] rowsRead;
  private final int[][] indices;
  private int[] rows = {};
  private int count;

  TableRows(JoinTable table, int width, Arena arena) {
    this.table = table;
    this.arena = arena;
    this.vectors = new Vector[width];
    this.ready = new boolean[width];
    this.rowsRead = new long[width];
    this.indices = new int[width][0];
  }

  Batch of(int[] chosen, int size) {
    rows = chosen;
    count = size;
    Arrays.fill(ready, false);
    return this;
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public int width() {
    return vectors.length;
  }

  @Override
  @OutOfLine
  public Vector column(int index) {
    FlatVector source = table.column(index);
    Vector vector = vectors[index];
    if (vector == null) {
      vector =
          source instanceof FixedVector
              ? new FixedVector(source.type(), arena)
              : new DictionaryVector(source.type(), arena);
      vectors[index] = vector;
    }
    if (!ready[index]) {
      ready[index] = true;
      if (vector instanceof FixedVector fixed) {
        fixed.reset();
        fixed.appendRows(source, rows, 0, count);
      } else {
        point(index, (DictionaryVector) vector);
      }
    }
    return vector;
  }

  @OutOfLine
  private void point(int index, DictionaryVector vector) {
    rowsRead[index] += count;
    EncodedColumn encoded =
        rowsRead[index] >= Math.max(MIN_ROWS_BEFORE_ENCODING, table.size() / SHARE_BEFORE_ENCODING)
            ? table.encoded(index)
            : null;
    if (encoded == null) {
      FlatVector source = table.column(index);
      vector.set(source, table.identity(index), rows, count, source.mayHaveNulls());
    } else {
      indices[index] = Rows.ensure(indices[index], count);
      encoded.read(rows, count, indices[index], vector);
    }
  }
}
