package dev.glint.execution.window;

import dev.glint.execution.vector.Rows;

/**
 * The consecutive rows of a chunk whose results are wanted now, and where the partition and the
 * peers of each begin and end. Element {@code i} of an array is about row {@code first() + i}, and
 * an end is the first row beyond.
 */
public final class WindowSpan {
  private final Runs partitions;
  private final Runs peers;
  private int rows;
  private int first;
  private int count;

  WindowSpan(RowSet partitionStarts, RowSet peerStarts) {
    this.partitions = new Runs(partitionStarts);
    this.peers = new Runs(peerStarts);
  }

  void begin(int chunkRows) {
    rows = chunkRows;
    first = 0;
    count = 0;
    partitions.rewind();
    peers.rewind();
  }

  /** Moves on to the next rows, at most {@code most} of them; false at the chunk's end. */
  boolean advance(int most) {
    first += count;
    int left = rows - first;
    int spans = (left + most - 1) / most;
    count = left == 0 ? 0 : (left + spans - 1) / spans;
    return count > 0;
  }

  /** The number of rows in the whole chunk. */
  public int chunkRows() {
    return rows;
  }

  public int first() {
    return first;
  }

  public int count() {
    return count;
  }

  public int[] partitionStarts() {
    return partitions.filled().starts;
  }

  public int[] partitionEnds() {
    return partitions.filled().ends;
  }

  /** Only for a function that {@link WindowFunction#usesPeers}. */
  public int[] peerStarts() {
    return peers.filled().starts;
  }

  /** Only for a function that {@link WindowFunction#usesPeers}. */
  public int[] peerEnds() {
    return peers.filled().ends;
  }

  /** The first rows of all the chunk's partitions. */
  RowSet partitions() {
    return partitions.boundaries;
  }

  /** Walks along the runs of rows between boundaries. */
  private final class Runs {
    private final RowSet boundaries;
    private int[] starts = {};
    private int[] ends = {};
    private int start;
    private int end;
    private int filledFrom;

    Runs(RowSet boundaries) {
      this.boundaries = boundaries;
    }

    void rewind() {
      end = 0;
      filledFrom = -1;
    }

    Runs filled() {
      if (filledFrom != first) {
        filledFrom = first;
        starts = Rows.ensure(starts, count);
        ends = Rows.ensure(ends, count);
        for (int i = 0; i < count; i++) {
          while (first + i >= end) {
            start = end;
            end = boundaries.next(start + 1, rows);
          }
          starts[i] = start;
          ends[i] = end;
        }
      }
      return this;
    }
  }
}
