package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The build rows that have a probe row's key, in ascending order. */
final class KeyCandidates implements Candidates {

  private final JoinIndex.Lookup lookup;
  private final int[] keyColumns;
  private final Vector[] keys;
  private int[] next;
  private @Nullable MatchedRows omitted;
  private int[] cursors = {};

  KeyCandidates(JoinIndex index, int[] keyColumns) {
    this.next = index.next;
    this.lookup = index.newLookup();
    this.keyColumns = keyColumns;
    this.keys = new Vector[keyColumns.length];
  }

  @Override
  public int start(Batch probe, int[] probeRows) {
    cursors = Rows.ensure(cursors, probe.size());
    return lookup.find(
        ProjectedBatch.read(probe, keyColumns, keys), probe.size(), probeRows, cursors);
  }

  /** The next candidate of each entry. */
  int[] cursors() {
    return cursors;
  }

  @Override
  public int take(int entry, int[] buildRows, int from, int to) {
    if (omitted != null) {
      return takeUnmatched(omitted, entry, buildRows, from, to);
    }
    int at = from;
    int row = cursors[entry];
    do {
      buildRows[at++] = row;
      row = next[row];
    } while (row != JoinIndex.END && at < to);
    cursors[entry] = row;
    return at;
  }

  @Override
  public boolean isExhausted(int entry) {
    return cursors[entry] == JoinIndex.END;
  }

  @Override
  public void mayOmit(MatchedRows matched, Arena arena) {
    arena.reserve(4L * next.length);
    next = next.clone();
    omitted = matched;
  }

  /** Unlinks the matched rows that it passes, so that the next probe row is spared them. */
  private int takeUnmatched(MatchedRows matched, int entry, int[] buildRows, int from, int to) {
    int at = from;
    int row = cursors[entry];
    for (; row != JoinIndex.END && at < to; row = next[row]) {
      buildRows[at++] = row;
      while (next[row] != JoinIndex.END && matched.contains(next[row])) {
        next[row] = next[next[row]];
      }
    }
    cursors[entry] = row;
    return at;
  }
}
