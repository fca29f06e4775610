package dev.glint.execution.join;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.PackedColumn;
import java.util.List;

/**
 * Copies batches into the columns of a table on several threads. Values of fixed width and bytes
 * have their places worked out first, so any thread can copy any batch. A column's NULLs, and a
 * nested column, are each the work of one thread.
 */
final class ParallelConcatenation {
  private final List<PackedBatch> batches;
  private final FlatVector[] columns;
  private final int[] firstRows;

  /** By column and batch: where the bytes go. */
  private final int[][] firstBytes;

  private ParallelConcatenation(List<PackedBatch> batches, FlatVector[] columns) {
    this.batches = batches;
    this.columns = columns;
    this.firstRows = new int[batches.size()];
    this.firstBytes = new int[columns.length][batches.size()];
    for (int batch = 1; batch < firstRows.length; batch++) {
      firstRows[batch] = firstRows[batch - 1] + batches.get(batch - 1).size();
    }
  }

  /** Fills empty columns with the {@code size} rows of the batches. */
  static void append(List<PackedBatch> batches, FlatVector[] columns, int size, SharedWork work) {
    ParallelConcatenation copy = new ParallelConcatenation(batches, columns);
    for (int column = 0; column < columns.length; column++) {
      copy.extend(column, size);
    }
    int parts = work.parts(size);
    work.inParallel(
        columns.length + parts,
        step -> {
          int part = step - columns.length;
          if (part < 0) {
            copy.copyRest(step);
          } else {
            int end = SharedWork.start(part + 1, parts, batches.size());
            for (int batch = SharedWork.start(part, parts, batches.size()); batch < end; batch++) {
              copy.copyValues(batch);
            }
          }
        });
  }

  private void extend(int column, int size) {
    if (columns[column] instanceof FixedVector fixed) {
      fixed.extend(size);
    } else if (columns[column] instanceof BytesVector bytes) {
      bytes.extendOffsets(size);
      for (int batch = 0; batch < batches.size(); batch++) {
        int length = locate(batch, column).valuesLength();
        firstBytes[column][batch] = bytes.dataLength();
        bytes.room(length);
        bytes.wrote(length);
      }
    }
  }

  private void copyValues(int batch) {
    for (int column = 0; column < columns.length; column++) {
      if (columns[column] instanceof FixedVector fixed) {
        PackedColumn from = locate(batch, column);
        long to = fixed.address() + (long) firstRows[batch] * fixed.layout().width();
        Memory.copy(from.bytes(), from.values(), to, from.valuesLength());
      } else if (columns[column] instanceof BytesVector bytes) {
        copyBytes(locate(batch, column), bytes, firstRows[batch], firstBytes[column][batch]);
      }
    }
  }

  private static void copyBytes(PackedColumn from, BytesVector to, int firstRow, int firstByte) {
    Memory.copy(from.bytes(), from.values(), to.dataAddress() + firstByte, from.valuesLength());
    long ends = to.offsetsAddress() + 4L * firstRow + 4;
    Memory.copy(from.bytes(), from.ends(), ends, 4 * from.size());
    for (int row = 0; row < from.size(); row++) {
      Memory.putInt(ends + 4L * row, Memory.getInt(ends + 4L * row) + firstByte);
    }
  }

  /** What {@link #copyValues} leaves of a column. */
  private void copyRest(int column) {
    FlatVector target = columns[column];
    for (int batch = 0; batch < batches.size(); batch++) {
      if (target instanceof FixedVector || target instanceof BytesVector) {
        PackedColumn from = locate(batch, column);
        for (int row = from.nextNull(0); row < from.size(); row = from.nextNull(row + 1)) {
          target.setNull(firstRows[batch] + row);
        }
      } else {
        batches.get(batch).appendTo(column, target);
      }
    }
  }

  private PackedColumn locate(int batch, int column) {
    return batches.get(batch).locate(column, columns[column].type());
  }
}
