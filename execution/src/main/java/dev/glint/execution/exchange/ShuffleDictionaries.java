package dev.glint.execution.exchange;

import dev.glint.execution.key.GroupTable;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.EncodedBatch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the values of string columns that have few, so that a shuffle moves numbers, and hashes
 * and compares each value once a batch on either side. A column that shows many values, or long
 * ones, is given up.
 */
final class ShuffleDictionaries {
  private static final int MAX_VALUES = 1 << 10;

  /** A task that starts with fewer rows probably sends too few to repay the numbering. */
  private static final int MIN_FIRST_ROWS = 1 << 8;

  private final List<DataType> types;
  private final @Nullable Column[] columns;
  private final long maxValueBytes;
  private boolean started;

  private static final class Column {
    final Arena arena;
    final GroupTable table;
    final FixedVector numbers;
    final DictionaryVector view;
    int[] indices = {};

    Column(DataType type, Arena parent) {
      this.arena = parent.child();
      this.table = new GroupTable(List.of(type), arena);
      this.numbers = new FixedVector(DataTypes.IntegerType, arena);
      this.view = new DictionaryVector(type, arena);
    }

    void number(Vector values) {
      int count = values.size();
      indices = Rows.ensure(indices, count);
      table.assign(new Vector[] {values}, count, indices);
      Memory.copy(indices, 0, numbers.resize(count), count);
    }

    Vector decode(FixedVector source) {
      indices = Rows.ensure(indices, source.size());
      Memory.copy(source.address(), indices, 0, source.size());
      FlatVector values = table.keys(0);
      return view.set(
          values, DictionaryVector.TRANSIENT, indices, source.size(), values.mayHaveNulls());
    }
  }

  /** Dictionaries for none of the columns, until {@link #start}. */
  ShuffleDictionaries(List<DataType> types, int batchSize, Arena arena) {
    this.types = types;
    this.columns = new Column[types.size()];
    this.maxValueBytes = arena.limits().batchBytes() / batchSize / Math.max(1, types.size());
  }

  /** Chooses the columns to number, before any row is encoded. */
  void start(Batch first, Arena arena) {
    for (int i = 0; i < columns.length && first.size() >= MIN_FIRST_ROWS; i++) {
      if (GroupTable.isInternable(types.get(i))) {
        columns[i] = new Column(types.get(i), arena);
        started = true;
      }
    }
  }

  /** The types of {@link #encode}'s columns. */
  List<DataType> encodedTypes() {
    List<DataType> encoded = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      encoded.add(columns[i] == null ? types.get(i) : DataTypes.IntegerType);
    }
    return encoded;
  }

  /**
   * The rows with numbers for values. If a column is given up, {@code beforeChange} must first
   * {@link #decode} all rows that were encoded earlier.
   */
  Batch encode(Batch batch, Runnable beforeChange) {
    if (!started) {
      return batch;
    }
    Vector[] vectors = new Vector[columns.length];
    for (int i = 0; i < columns.length; i++) {
      Column column = columns[i];
      vectors[i] = batch.column(i);
      if (column == null) {
        continue;
      }
      column.number(vectors[i]);
      if (column.table.size() <= MAX_VALUES
          && column.table.keys(0).maxRowBytes() <= maxValueBytes) {
        vectors[i] = column.numbers;
      } else {
        beforeChange.run();
        column.arena.close();
        columns[i] = null;
      }
    }
    return Batch.of(batch.size(), vectors);
  }

  /** Encoded rows with their values again, valid until the next call. */
  Batch decode(Batch encoded) {
    if (!started) {
      return encoded;
    }
    Vector[] vectors = new Vector[columns.length];
    for (int i = 0; i < columns.length; i++) {
      Column column = columns[i];
      vectors[i] = column == null ? encoded.column(i) : column.decode(encoded.column(i).fixed());
    }
    return new EncodedBatch(encoded.size(), vectors);
  }
}
