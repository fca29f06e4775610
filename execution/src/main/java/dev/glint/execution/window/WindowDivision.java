package dev.glint.execution.window;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How tasks share a window that has one partition. Each takes a range of the sorted rows, in which
 * all peers of a row lie. What it needs of the other ranges is little: their sizes, a margin of
 * rows for frames of so many rows, and a {@link RangeSummary} of each for frames that are
 * unbounded.
 *
 * @param before the rows of the margin before a range
 * @param summarized the columns whose frames take in whole ranges
 * @param countsPeers whether a function may ask how many distinct keys came before
 */
public record WindowDivision(
    long before, long after, List<WindowColumn> summarized, boolean countsPeers)
    implements Serializable {
  /** Null if one task must see all rows. */
  public static @Nullable WindowDivision of(
      List<SortKey> order, List<? extends WindowColumn> columns) {
    long before = 0;
    long after = 0;
    List<WindowColumn> summarized = new ArrayList<>();
    boolean countsPeers = false;
    for (WindowColumn column : columns) {
      Frame frame = column.frame();
      if (column.call() instanceof WindowCall call && !call.function().usesFrame()) {
        frame = call.function().reads();
        countsPeers |= call.function().countsPeers();
      }
      boolean unbounded =
          frame.start() instanceof Frame.Unbounded || frame.end() instanceof Frame.Unbounded;
      if (frame.start() instanceof Frame.Value
          || frame.end() instanceof Frame.Value
          || (order.isEmpty() && WindowOperator.usesPeers(column))
          || !arePure(column.call().children())
          || (unbounded && !canSummarize(column))) {
        return null;
      } else if (unbounded) {
        summarized.add(column);
      }
      before = Math.max(before, -Math.min(offset(frame.start()), offset(frame.end())));
      after = Math.max(after, Math.max(offset(frame.start()), offset(frame.end())));
    }
    return arePure(SortKey.expressions(order))
        ? new WindowDivision(before, after, summarized, countsPeers)
        : null;
  }

  /** Several tasks compute these for the same row. */
  private static boolean arePure(List<Expression> expressions) {
    return expressions.stream().allMatch(Expression::isPure);
  }

  /** Each frame must have all rows of another range or none, and their state must be small. */
  private static boolean canSummarize(WindowColumn column) {
    return column.call() instanceof AggregateCall call
        && offset(column.frame().start()) <= 1
        && offset(column.frame().end()) >= -1
        && !call.distinct()
        && !call.function().isUserCode()
        && !call.function().keepsValues()
        && !hasCollection(call.function().stateType())
        && (!(call.function() instanceof FramedAggregate framed) || framed.mergesAsWell());
  }

  private static boolean hasCollection(DataType type) {
    return type instanceof StructType struct
        ? struct.toList().stream().anyMatch(field -> hasCollection(field.dataType()))
        : type instanceof ArrayType || type instanceof MapType;
  }

  private static long offset(Frame.Bound bound) {
    return bound instanceof Frame.RowOffset offset
        ? Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, offset.rows()))
        : 0;
  }

  public boolean needsSummaries() {
    return countsPeers || !summarized.isEmpty();
  }

  /**
   * The ranges that hold a range's rows and its margins.
   *
   * @param starts the first row of each range, and then the end of the last
   */
  public int[] rangesRead(int range, int[] starts) {
    int first = range;
    while (first > 0 && starts[first] > starts[range] - before) {
      first--;
    }
    int end = range + 1;
    while (end < starts.length - 1 && starts[end] < starts[range + 1] + after) {
      end++;
    }
    return IntStream.range(first, end).toArray();
  }
}
