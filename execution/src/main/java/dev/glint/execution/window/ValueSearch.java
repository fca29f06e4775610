package dev.glint.execution.window;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.sort.RowOrder;
import dev.glint.execution.vector.Vector;
import java.util.List;

/** Finds one end of RANGE frames with an offset, by a pointer that follows the sorted keys. */
final class ValueSearch {
  private final WindowCursor limits;
  private final WindowCursor keys;
  private final RowOrder order;
  private final Vector[] limit = new Vector[1];
  private final Vector[] key = new Vector[1];
  private int pointer;

  /** {@code direction} is the window's sort key, over the type of the limits. */
  ValueSearch(WindowCursor limits, WindowCursor keys, SortKey direction) {
    this.limits = limits;
    this.keys = keys;
    this.order = new RowOrder(List.of(direction));
  }

  /** Writes the first row that reaches each limit or, for the end of a frame, that passes it. */
  void find(WindowSpan span, boolean isEnd, int[] into) {
    limit[0] = limits.range(span.first(), span.count()).column(0);
    int[] starts = span.partitionStarts();
    int[] ends = span.partitionEnds();
    int stopsAt = isEnd ? 1 : 0;
    int row = span.first() == 0 ? 0 : pointer;
    int pageEnd = 0;
    for (int i = 0; i < span.count(); i++) {
      for (row = Math.max(row, starts[i]); row < ends[i]; row++) {
        if (row >= pageEnd) {
          key[0] = keys.seek(row).column(0);
          pageEnd = keys.end();
        }
        if (order.compare(key, row - keys.first(), limit, i) >= stopsAt) {
          break;
        }
      }
      into[i] = row;
    }
    pointer = row;
  }
}
