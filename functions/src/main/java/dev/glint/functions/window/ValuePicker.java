package dev.glint.functions.window;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.window.Frames;
import dev.glint.execution.window.RowSet;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowCursor;
import dev.glint.execution.window.WindowKernel;
import dev.glint.execution.window.WindowSpan;
import dev.glint.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A kernel that gives each row the first argument of some other row or, where there is no such row,
 * its own second argument or NULL. With IGNORE NULLS only the rows that have a value are counted.
 */
abstract class ValuePicker implements WindowKernel {
  private final WindowCursor values;
  private final @Nullable WindowCursor defaults;
  private final WindowCursor scan;
  private final WindowArguments arguments;
  private final @Nullable RowSet present;
  private final FlatVector candidates;
  private final Gatherer gatherer;
  private int[] sources = {};
  private int[] choices = {};

  ValuePicker(DataType type, boolean ignoreNulls, WindowArguments arguments, Arena arena) {
    this.values = arguments.cursor();
    this.defaults = arguments.count() > 1 ? arguments.cursor() : null;
    this.scan = arguments.cursor();
    this.arguments = arguments;
    this.present = ignoreNulls ? new RowSet(arena) : null;
    this.candidates = FlatVector.of(type, arena);
    this.gatherer = new Gatherer(arena);
  }

  /** Writes the source of each row of the span, from {@link #nth}. */
  abstract void findSources(WindowSpan span, Frames frames, int[] into);

  /**
   * Counted row {@code n} of those from {@code from} up to {@code to}, or -1. The first is 1, and
   * the last is -1.
   */
  final int nth(long n, int from, int to) {
    int first = present == null ? from : present.rank(from);
    int end = present == null ? to : present.rank(to);
    if (Math.abs(n) > end - first) {
      return -1;
    }
    int place = (int) (n > 0 ? first + n - 1 : end + n);
    return present == null ? place : present.select(place);
  }

  @Override
  public final void begin(WindowSpan chunk) {
    if (present == null) {
      return;
    }
    present.clear();
    int pageRows = arguments.pageRows();
    for (int from = 0; from < chunk.chunkRows(); from += pageRows) {
      Vector page = scan.range(from, Math.min(pageRows, chunk.chunkRows() - from)).column(0);
      for (int row = 0; row < page.size(); row++) {
        if (!page.isNull(row)) {
          present.add(from + row);
        }
      }
    }
  }

  @Override
  public final Vector compute(WindowSpan span, Frames frames) {
    int count = span.count();
    sources = Rows.ensure(sources, count);
    choices = Rows.ensure(choices, count);
    findSources(span, frames, sources);
    candidates.reset();
    if (defaults == null) {
      candidates.appendNull();
    } else {
      candidates.appendAll(defaults.range(span.first(), count).column(1));
    }
    int found = 0;
    for (int i = 0; i < count; i++) {
      if (sources[i] < 0) {
        choices[i] = defaults == null ? 0 : i;
      } else {
        choices[i] = candidates.size() + found;
        sources[found++] = sources[i];
      }
    }
    if (found > 0) {
      Vector picked = values.gather(sources, found).column(0);
      if (found == count) {
        return picked;
      }
      candidates.appendAll(picked);
    }
    return gatherer.gather(candidates, choices, count);
  }
}
