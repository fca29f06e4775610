package dev.glint.execution.scan;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Between;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Selector;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.List;

/**
 * The conditions of a scan. Those that cannot fail run first, in the order of their measured time
 * for each row dropped, decoding included; the others, and all from the first call of users' code
 * on, follow as written. A join's filter that drops few rows is skipped for a while.
 */
final class ScanFilters {
  private static final int BATCHES_BETWEEN_REORDERS = 4;
  private static final int SKIPPED_BATCHES = 64;
  private static final double USELESS_ABOVE = 0.8;
  private static final double MEMORY = 0.875;

  private final List<Step> free = new ArrayList<>();
  private final List<Selector> ordered = new ArrayList<>();
  private long batches;

  ScanFilters(Expression condition, List<ColumnFilter> filters, ExpressionBinder binder) {
    boolean afterUserCode = false;
    for (Expression term : Between.fuse(And.conjuncts(condition))) {
      afterUserCode |= term.callsUserCode();
      if (afterUserCode || term.canFail() || !term.deterministic()) {
        ordered.add(binder.selector(term));
      } else {
        free.add(new Step(binder.selector(term), false));
      }
    }
    for (ColumnFilter filter : filters) {
      free.add(new Step(filter.filter().bind(filter.column()), true));
    }
  }

  int count() {
    return free.size() + ordered.size();
  }

  @OutOfLine
  void apply(FilteredScanBatch window) {
    for (int i = 0; i < free.size() && window.size() > 0; i++) {
      free.get(i).apply(window, batches);
    }
    for (int i = 0; i < ordered.size() && window.size() > 0; i++) {
      window.narrow(ordered.get(i));
    }
    if (batches++ % BATCHES_BETWEEN_REORDERS == 0 && free.size() > 1) {
      free.sort((a, b) -> Double.compare(a.timeForEachDrop(), b.timeForEachDrop()));
    }
  }

  private static final class Step {
    final Selector selector;
    final boolean optional;
    double rowsIn;
    double rowsOut;
    double nanos;
    int runs;
    long skipUntil;

    Step(Selector selector, boolean optional) {
      this.selector = selector;
      this.optional = optional;
    }

    void apply(FilteredScanBatch window, long batch) {
      if (batch < skipUntil) {
        return;
      }
      int before = window.size();
      long start = System.nanoTime();
      window.narrow(selector);
      nanos += (double) (System.nanoTime() - start);
      rowsIn += before;
      rowsOut += window.size();
      if (optional
          && window.size() > USELESS_ABOVE * before
          && rowsOut > USELESS_ABOVE * rowsIn
          && before >= 64) {
        skipUntil = batch + SKIPPED_BATCHES;
      }
      // Pages are decompressed every so many batches, so the measure must span a good many.
      if (++runs % 16 == 0) {
        nanos *= MEMORY;
        rowsIn *= MEMORY;
        rowsOut *= MEMORY;
      }
    }

    /** A step that has never run comes first, to be measured. */
    double timeForEachDrop() {
      return nanos / (rowsIn - rowsOut + 1);
    }
  }
}
