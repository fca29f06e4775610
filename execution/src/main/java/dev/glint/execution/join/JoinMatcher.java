package dev.glint.execution.join;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches of one probe batch after another, through one index and one residual condition.
 */
final class JoinMatcher {
  private final JoinIndex index;
  private final JoinIndex.Lookup lookup;
  private final int[] keyColumns;
  private final Vector[] keys;
  private final @Nullable Selector residual;
  private final Selection probeView;
  private final TableRows buildView;
  private final OperatorContext context;
  private final int maxPairs;
  private Batch batch = Batch.of(0);

  /** The probe rows whose key is in the table, and for each the next build row to try. */
  private int[] open = {};

  private int[] cursors = {};
  private int @Nullable [] stops;
  private int openCount;
  private int position;
  private int[] probeRows = {};
  private int[] buildRows = {};
  private int[] passed = {};

  @OutOfLine
  JoinMatcher(
      Join join,
      JoinTable table,
      JoinIndex index,
      List<JoinKey> indexed,
      Expression condition,
      OperatorContext context) {
    this.index = index;
    this.lookup = index.newLookup();
    this.keyColumns = index.probeColumns(indexed);
    this.keys = new Vector[keyColumns.length];
    this.residual = condition.equals(Literal.TRUE) ? null : context.binder().selector(condition);
    this.probeView = new Selection(context.arena());
    this.buildView = new TableRows(table, join.buildTypes().size(), context.arena());
    this.context = context;
    this.maxPairs = context.batchSize(join.probeTypes().size() + join.buildTypes().size());
  }

  @OutOfLine
  void start(Batch probe) {
    batch = probe;
    open = Rows.ensure(open, probe.size());
    cursors = Rows.ensure(cursors, probe.size());
    openCount =
        lookup.find(ProjectedBatch.read(probe, keyColumns, keys), probe.size(), open, cursors);
    stops = lookup.stops();
    position = 0;
  }

  /** Whether no probe row has two matches. */
  boolean isUnique() {
    return !index.hasDuplicates;
  }

  boolean hasMorePairs() {
    return position < openCount;
  }

  /** The first probe row that may have pairs to come; the batch's size if none has. */
  int firstUnfinishedRow() {
    return hasMorePairs() ? open[position] : batch.size();
  }

  /** Lists the next matching pairs, in probe order, and returns their number, which may be 0. */
  @OutOfLine
  int nextPairs() {
    if (isUnique()) {
      probeRows = open;
      buildRows = cursors;
      position = openCount;
      return applyResidual(openCount);
    }
    int capacity = makeRoomForPairs();
    int[] next = index.next;
    int count = 0;
    int at = position;
    while (at < openCount && count < capacity) {
      int row = open[at];
      int stop = stopOf(row);
      int match = cursors[at];
      do {
        probeRows[count] = row;
        buildRows[count++] = match;
        match = next[match];
      } while (match != stop && count < capacity);
      if (match == stop) {
        at++;
      } else {
        cursors[at] = match;
      }
    }
    position = at;
    return applyResidual(count);
  }

  private int stopOf(int probeRow) {
    return stops == null ? JoinIndex.END : stops[probeRow];
  }

  int[] probeRows() {
    return probeRows;
  }

  int[] buildRows() {
    return buildRows;
  }

  /** Sets the flag of each probe row that has a match, trying no more build rows than it takes. */
  void flagProbeRows(byte[] flags, byte flag) {
    if (residual == null) {
      flag(open, openCount, flags, flag);
    } else if (isUnique()) {
      int count = nextPairs();
      flag(probeRows, count, flags, flag);
    } else {
      for (int tries = 1; openCount > 0; tries = Math.min(2 * tries, maxPairs)) {
        context.checkCancelled();
        tryEach(tries, flags, flag);
      }
    }
    position = openCount;
  }

  /** Sets the bit of each build row that has a match. */
  void flagBuildRows(MatchedRows matched) {
    if (residual != null || isUnique()) {
      while (hasMorePairs()) {
        context.checkCancelled();
        int count = nextPairs();
        matched.add(buildRows, count);
      }
      return;
    }
    for (; position < openCount; position++) {
      for (int row = cursors[position];
          row != JoinIndex.END && !matched.contains(row);
          row = index.next[row]) {
        matched.add(row);
      }
    }
  }

  /**
   * Tries some more build rows for each open probe row, and closes those that match or have none
   * left.
   */
  private void tryEach(int tries, byte[] flags, byte flag) {
    int capacity = makeRoomForPairs();
    int count = 0;
    for (int at = 0; at < openCount; at++) {
      int match = cursors[at];
      int stop = stopOf(open[at]);
      for (int i = 0; i < tries && match != stop; i++) {
        probeRows[count] = open[at];
        buildRows[count++] = match;
        match = index.next[match];
      }
      cursors[at] = match;
      if (count + tries > capacity || at == openCount - 1) {
        flag(probeRows, applyResidual(count), flags, flag);
        count = 0;
      }
    }
    int left = 0;
    for (int at = 0; at < openCount; at++) {
      if (cursors[at] != stopOf(open[at]) && flags[open[at]] != flag) {
        open[left] = open[at];
        cursors[left++] = cursors[at];
      }
    }
    openCount = left;
  }

  private static void flag(int[] rows, int count, byte[] flags, byte flag) {
    for (int i = 0; i < count; i++) {
      flags[rows[i]] = flag;
    }
  }

  private int makeRoomForPairs() {
    probeRows = Rows.ensure(probeRows, maxPairs);
    buildRows = Rows.ensure(buildRows, maxPairs);
    return maxPairs;
  }

  @OutOfLine
  private int applyResidual(int count) {
    if (residual == null || count == 0) {
      return count;
    }
    passed = Rows.ensure(passed, count);
    Batch probe =
        isUnique()
            ? probeView.subset(batch, probeRows, count)
            : probeView.of(batch, probeRows, count);
    int kept =
        residual.select(new ConcatenatedBatch(probe, buildView.of(buildRows, count)), passed);
    Rows.keep(probeRows, passed, kept);
    Rows.keep(buildRows, passed, kept);
    return kept;
  }
}
