package dev.glint.execution.window;

import dev.glint.execution.vector.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a {@link WindowSpan}'s rows: row {@code i} of it sees those from {@code
 * starts()[i]} up to {@code ends()[i]}. Neither ever decreases within a chunk, and no end is below
 * its start.
 */
public final class Frames {
  private final Frame frame;
  private final WindowSpan span;
  private final @Nullable ValueSearch startSearch;
  private final @Nullable ValueSearch endSearch;
  private int[] starts = {};
  private int[] ends = {};
  private int filledFrom;

  Frames(
      Frame frame,
      WindowSpan span,
      @Nullable ValueSearch startSearch,
      @Nullable ValueSearch endSearch) {
    this.frame = frame;
    this.span = span;
    this.startSearch = startSearch;
    this.endSearch = endSearch;
  }

  void rewind() {
    filledFrom = -1;
  }

  public int[] starts() {
    fill();
    return starts;
  }

  public int[] ends() {
    fill();
    return ends;
  }

  private void fill() {
    if (filledFrom == span.first()) {
      return;
    }
    filledFrom = span.first();
    starts = Rows.ensure(starts, span.count());
    ends = Rows.ensure(ends, span.count());
    fill(frame.start(), startSearch, false, starts);
    fill(frame.end(), endSearch, true, ends);
    for (int i = 0; i < span.count(); i++) {
      ends[i] = Math.max(ends[i], starts[i]);
    }
  }

  private void fill(Frame.Bound bound, @Nullable ValueSearch search, boolean isEnd, int[] into) {
    if (search != null) {
      search.find(span, isEnd, into);
    } else if (bound instanceof Frame.RowOffset offset) {
      long rows = Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, offset.rows()));
      long shift = span.first() + rows + (isEnd ? 1 : 0);
      int[] least = span.partitionStarts();
      int[] most = span.partitionEnds();
      for (int i = 0; i < span.count(); i++) {
        into[i] = (int) Math.max(least[i], Math.min(most[i], i + shift));
      }
    } else if (bound instanceof Frame.Peers) {
      System.arraycopy(isEnd ? span.peerEnds() : span.peerStarts(), 0, into, 0, span.count());
    } else {
      int[] edges = isEnd ? span.partitionEnds() : span.partitionStarts();
      // What lies beyond a task's own range reaches an aggregate as one state.
      for (int i = 0; i < span.count(); i++) {
        into[i] = span.withinRange(edges[i]);
      }
    }
  }
}
