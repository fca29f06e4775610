package dev.glint.execution.join;

import dev.glint.execution.key.GroupTable;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A string column of a join's table as its distinct values and each row's number. Operators after
 * the join then work once for each value, and not once for each build row.
 */
final class EncodedColumn {
  private static final int CHUNK = 4096;
  private static final int MIN_ROWS_PER_VALUE = 4;

  private final FlatVector values;
  private final int[] numbers;
  private final long identity = DictionaryVector.newIdentity();

  private EncodedColumn(FlatVector values, int[] numbers) {
    this.values = values;
    this.numbers = numbers;
  }

  /** Null if the values repeat too little, or would take more memory than a batch. */
  static @Nullable EncodedColumn of(FlatVector column, Arena parent) {
    int size = column.size();
    long maxBytes = parent.limits().batchBytes();
    if (!GroupTable.isInternable(column.type()) || 4L * size > maxBytes) {
      return null;
    }
    Arena arena = parent.child();
    GroupTable table = new GroupTable(List.of(column.type()), arena);
    DictionaryVector chunk = new DictionaryVector(column.type(), arena);
    int[] numbers = arena.grow(new int[0], size);
    int[] rows = {};
    int[] found = new int[Math.min(CHUNK, size)];
    for (int first = 0, count; first < size; first += count) {
      count = parent.limits().rowsOfBytes(column.maxRowBytes(), Math.min(CHUNK, size - first));
      rows = Rows.sequence(rows, first, count);
      chunk.set(column, DictionaryVector.TRANSIENT, rows, count, column.mayHaveNulls());
      table.assign(new Vector[] {chunk}, count, found);
      System.arraycopy(found, 0, numbers, first, count);
      if (table.size() > Math.min(size / MIN_ROWS_PER_VALUE, CHUNK - 64 + first / 2)
          || arena.bytes() > 2 * maxBytes) {
        arena.close();
        return null;
      }
    }
    return new EncodedColumn(table.keys(0), numbers);
  }

  /** Points a vector at the values of the listed rows, through {@code indices}. */
  void read(int[] rows, int count, int[] indices, DictionaryVector into) {
    int[] ofRow = numbers;
    for (int i = 0; i < count; i++) {
      indices[i] = ofRow[rows[i]];
    }
    into.set(values, identity, indices, count, values.mayHaveNulls());
  }
}
