package dev.glint.execution.join;

import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out for each probe row whether it has a match, has none, or, for IN with NULLs, may have
 * one.
 */
final class MarkJoinProbe {
  static final byte NO = 0;
  static final byte YES = 1;
  static final byte UNKNOWN = 2;

  private final Join join;
  private final JoinTable table;
  private final OperatorContext context;
  private final JoinMatcher matcher;
  private final List<JoinKey> uncertain;
  private final boolean tableHasNulls;
  private final Map<Boolean, JoinMatcher> possible = new HashMap<>();
  private final Selection undecided;
  private byte[] marks = {};
  private byte[] maybe = {};
  private int[] rows = {};

  MarkJoinProbe(Join join, JoinTable table, OperatorContext context) {
    this.join = join;
    this.table = table;
    this.context = context;
    this.matcher =
        new JoinMatcher(join, table, table.index(), join.keys(), join.residual(), context);
    this.uncertain =
        join.keys().stream().filter(key -> key.nulls() == JoinKey.Nulls.UNKNOWN).toList();
    this.tableHasNulls =
        uncertain.stream().anyMatch(key -> table.column(key.buildColumn()).mayHaveNulls());
    this.undecided = new Selection(context.arena());
  }

  /** A mark for each row; valid until the next call. */
  @OutOfLine
  byte[] mark(Batch batch) {
    marks = cleared(marks, batch.size());
    matcher.start(batch);
    matcher.flagProbeRows(marks, YES);
    if (tableHasNulls) {
      markUnknown(batch, false);
    }
    if (uncertain.stream().anyMatch(key -> batch.column(key.probeColumn()).mayHaveNulls())) {
      markUnknown(batch, true);
    }
    return marks;
  }

  /** A probe row with a NULL may match any build row; one without, only those with a NULL. */
  private void markUnknown(Batch batch, boolean withNull) {
    rows = Rows.ensure(rows, batch.size());
    int count = 0;
    for (int row = 0; row < batch.size(); row++) {
      if (marks[row] == NO && hasNull(batch, row) == withNull) {
        rows[count++] = row;
      }
    }
    if (count == 0) {
      return;
    }
    JoinMatcher candidates =
        possible.computeIfAbsent(
            withNull,
            unused ->
                new JoinMatcher(
                    join,
                    table,
                    table.possibleMatches(!withNull),
                    join.certainKeys(),
                    join.possibleMatch(),
                    context));
    maybe = cleared(maybe, count);
    candidates.start(undecided.subset(batch, rows, count));
    candidates.flagProbeRows(maybe, UNKNOWN);
    for (int i = 0; i < count; i++) {
      marks[rows[i]] = maybe[i];
    }
  }

  private boolean hasNull(Batch batch, int row) {
    for (JoinKey key : uncertain) {
      if (batch.column(key.probeColumn()).isNull(row)) {
        return true;
      }
    }
    return false;
  }

  private static byte[] cleared(byte[] flags, int size) {
    if (flags.length < size) {
      return new byte[size];
    }
    Arrays.fill(flags, 0, size, NO);
    return flags;
  }
}
