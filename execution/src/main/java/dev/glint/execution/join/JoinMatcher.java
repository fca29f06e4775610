package dev.glint.execution.join;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches of one probe batch after another, through one index and one residual condition.
 */
final class JoinMatcher {
  private final JoinIndex index;
  private final KeyCandidates equalKeys;
  private final Candidates candidates;
  private final @Nullable Selector residual;
  private final Selection probeView;
  private final TableRows buildView;
  private final OperatorContext context;
  private final int maxPairs;
  private final int tableSize;
  private Batch batch = Batch.of(0);

  /** The probe row of each entry of the candidates. */
  private int[] open = {};

  /** The entries that a search for any match has yet to settle. */
  private int[] pending = {};

  private int openCount;
  private int position;

  /** Once there are more matches than build rows, it pays to stop trying the rows that have one. */
  private long matches;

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
    this.tableSize = table.size();
    int[] keyColumns = new int[indexed.size()];
    Arrays.setAll(keyColumns, key -> indexed.get(key).probeColumn());
    this.equalKeys = new KeyCandidates(index, keyColumns);
    SecondaryIndex secondary = index == table.index() ? table.secondaryIndex() : null;
    this.candidates =
        secondary == null ? equalKeys : secondary.candidates(equalKeys, context.binder());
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
    openCount = candidates.start(probe, open);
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
      buildRows = equalKeys.cursors();
      position = openCount;
      return applyResidual(openCount);
    }
    int capacity = makeRoomForPairs();
    int count = 0;
    int entry = position;
    while (entry < openCount && count < capacity) {
      count = pair(entry, count, capacity);
      entry += candidates.isExhausted(entry) ? 1 : 0;
    }
    position = entry;
    return applyResidual(count);
  }

  /**
   * Lists an entry's next pairs from {@code from} and at most up to {@code to}, and returns where
   * they end.
   */
  private int pair(int entry, int from, int to) {
    int end = candidates.take(entry, buildRows, from, to);
    int row = open[entry];
    for (int i = from; i < end; i++) {
      probeRows[i] = row;
    }
    return end;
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
      pending = Rows.sequence(pending, 0, openCount);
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
        matches += count;
        if (matches > tableSize && matches - count <= tableSize && !isUnique()) {
          candidates.mayOmit(matched, context.arena());
        }
      }
      return;
    }
    for (; position < openCount; position++) {
      for (int row = equalKeys.cursors()[position];
          row != JoinIndex.END && !matched.contains(row);
          row = index.next[row]) {
        matched.add(row);
      }
    }
  }

  /**
   * Tries some more build rows for each pending entry, and drops those that match or have none
   * left.
   */
  private void tryEach(int tries, byte[] flags, byte flag) {
    int capacity = makeRoomForPairs();
    int count = 0;
    for (int at = 0; at < openCount; at++) {
      count = pair(pending[at], count, count + tries);
      if (count + tries > capacity || at == openCount - 1) {
        flag(probeRows, applyResidual(count), flags, flag);
        count = 0;
      }
    }
    int left = 0;
    for (int at = 0; at < openCount; at++) {
      int entry = pending[at];
      if (!candidates.isExhausted(entry) && flags[open[entry]] != flag) {
        pending[left++] = entry;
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
