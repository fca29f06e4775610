package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A batch of flat vectors that rows are appended to. */
public final class BatchBuilder implements Batch {
  private static final int ROWS_PER_MEASUREMENT = 16;

  private final FlatVector[] columns;
  private final Arena arena;
  private int size;
  private long arenaBytesWhenMeasured;

  public BatchBuilder(List<DataType> types, Arena arena) {
    this.columns = FlatVector.of(types, arena);
    this.arena = arena;
  }

  public void reset() {
    size = 0;
    for (FlatVector column : columns) {
      column.reset();
    }
  }

  /** Appends a row of boxed values. */
  public void appendRow(List<? extends @Nullable Object> values) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].append(values.get(i));
    }
    size++;
  }

  public void append(Batch batch) {
    appendRange(batch, 0, batch.size());
  }

  public void append(PackedBatch batch) {
    for (int i = 0; i < columns.length; i++) {
      batch.appendTo(i, columns[i]);
    }
    size += batch.size();
  }

  public void appendRange(Batch batch, int from, int count) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].appendRange(batch.column(i), from, count);
    }
    size += count;
  }

  /** Appends the rows {@code rows[from]} to {@code rows[from + count - 1]} of a batch. */
  public void appendRows(Batch batch, int[] rows, int from, int count) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].appendRows(batch.column(i), rows, from, count);
    }
    size += count;
  }

  /** Counts rows that the caller has appended to every column. */
  public void endRows(int count) {
    size += count;
  }

  /**
   * Whether the rows have a batch's worth of bytes. It is cheap enough to ask after every row, as
   * it measures only now and then, and when a buffer has grown.
   */
  public boolean isFull() {
    if (size % ROWS_PER_MEASUREMENT != 0 && arena.ownBytes() == arenaBytesWhenMeasured) {
      return false;
    }
    arenaBytesWhenMeasured = arena.ownBytes();
    return sizeInBytes() >= arena.limits().batchBytes();
  }

  /** Whether all rows take the same bytes. */
  public boolean hasFixedWidth() {
    for (FlatVector column : columns) {
      if (!column.hasFixedWidth()) {
        return false;
      }
    }
    return true;
  }

  public long sizeInBytes() {
    long bytes = 0;
    for (FlatVector column : columns) {
      bytes += column.sizeInBytes();
    }
    return bytes;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int width() {
    return columns.length;
  }

  @Override
  public FlatVector column(int index) {
    return columns[index];
  }
}
