package dev.glint.functions.aggregate;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.sort.RowSorter;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.execution.window.Frames;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowCursor;
import dev.glint.execution.window.WindowKernel;
import dev.glint.execution.window.WindowSpan;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * Follows a moving frame for an aggregate that depends only on how often each value occurs. The
 * chunk's values are numbered in ascending order, and the subclass is told of each row that enters
 * or leaves the frame. The chunk's arguments are held in memory.
 */
abstract class SlidingValueCounts implements WindowKernel {
  private final WindowCursor cursor;
  private final WindowArguments arguments;
  private final Arena arena;
  private final BatchBuilder rows;
  private final FlatVector results;
  private int[] ranks = {};
  private int[] rowsByRank = {};
  private int start;
  private int end;

  SlidingValueCounts(
      List<DataType> types, DataType result, WindowArguments arguments, Arena arena) {
    this.cursor = arguments.cursor();
    this.arguments = arguments;
    this.arena = arena;
    this.rows = new BatchBuilder(types, arena);
    this.results = FlatVector.of(result, arena);
  }

  /** Starts on an empty frame, with ranks below {@code distinct}. */
  abstract void reset(int distinct);

  /** A row whose value is not NULL enters the frame, with the sign 1, or leaves it, with -1. */
  abstract void change(int rank, int row, int sign);

  /** Appends the result of the frame as it stands. */
  abstract void write(FlatVector out);

  final FlatVector column(int argument) {
    return rows.column(argument);
  }

  /** A row that has the value of this rank. */
  final int rowOfRank(int rank) {
    return rowsByRank[rank];
  }

  @Override
  public final void begin(WindowSpan chunk) {
    int size = chunk.chunkRows();
    rows.reset();
    for (int from = 0, pageRows = arguments.pageRows(); from < size; from += pageRows) {
      rows.append(cursor.range(from, Math.min(pageRows, size - from)));
    }
    start = 0;
    end = 0;
    long scratch = (long) RowSorter.BYTES_PER_ROW * size;
    arena.reserve(scratch);
    int distinct = rank(column(0));
    arena.release(scratch);
    reset(distinct);
  }

  private int rank(FlatVector values) {
    SortKey ascending = SortKey.ascending(new ColumnRef(0, values.type()));
    VectorOrder order = TypeOperators.of(values.type()).order();
    ranks = arena.grow(ranks, values.size());
    rowsByRank = arena.grow(rowsByRank, values.size());
    int last = -1;
    for (int row : RowSorter.order(new FlatVector[] {values}, List.of(ascending), values.size())) {
      // NULLs come first, and so get the rank -1.
      if (!values.isNull(row)
          && (last < 0 || order.compareValues(values, rowsByRank[last], values, row) != 0)) {
        rowsByRank[++last] = row;
      }
      ranks[row] = last;
    }
    return last + 1;
  }

  @Override
  public final Vector compute(WindowSpan span, Frames frames) {
    int[] starts = frames.starts();
    int[] ends = frames.ends();
    results.reset();
    for (int i = 0; i < span.count(); i++) {
      pass(start, Math.min(starts[i], end), -1);
      pass(Math.max(starts[i], end), ends[i], 1);
      start = starts[i];
      end = ends[i];
      write(results);
    }
    return results;
  }

  private void pass(int from, int to, int sign) {
    for (int row = from; row < to; row++) {
      if (ranks[row] >= 0) {
        change(ranks[row], row, sign);
      }
    }
  }
}
