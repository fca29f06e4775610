package dev.glint.execution.window;

import dev.glint.execution.vector.Rows;

/**
 * The consecutive rows of a chunk whose results are wanted now, and where the partition and the
 * peers of each begin and end. Element {@code i} of an array is about row {@code first() + i}, and
 * an end is the first row beyond.
 *
 * <p>Where tasks share a partition, the chunk is one {@link WindowRange} of it with a margin of
 * rows on each side, which are read but get no results. The partition then seems to begin and end
 * with the chunk, and {@link #rowsBefore} tells the chunk's real place.
 */
public final class WindowSpan {
  private final Runs partitions;
  private final Runs peers;
  private int rows;
  private int first;
  private int count;
  private int ownStart;
  private int ownEnd;
  private int rowsBefore;
  private int rowsOutside;
  private int peerGroupsBefore;

  WindowSpan(RowSet partitionStarts, RowSet peerStarts) {
    this.partitions = new Runs(partitionStarts);
    this.peers = new Runs(peerStarts);
  }

  void begin(int chunkRows) {
    rows = chunkRows;
    ownStart = 0;
    ownEnd = chunkRows;
    first = 0;
    count = 0;
    partitions.rewind();
    peers.rewind();
  }

  /** Makes the chunk a part of a partition, which starts at that one's row {@code chunkStart}. */
  void placeIn(int partitionRows, int chunkStart, int rangeStart, int rangeEnd, int groupsBefore) {
    rowsBefore = chunkStart;
    rowsOutside = partitionRows - rows;
    ownStart = rangeStart - chunkStart;
    ownEnd = rangeEnd - chunkStart;
    first = ownStart;
    peerGroupsBefore = groupsBefore;
  }

  /** Moves on to the next rows, at most {@code most} of them; false at the chunk's end. */
  boolean advance(int most) {
    first += count;
    int left = ownEnd - first;
    int spans = (left + most - 1) / most;
    count = left == 0 ? 0 : (left + spans - 1) / spans;
    return count > 0;
  }

  /** The number of rows in the whole chunk. */
  public int chunkRows() {
    return rows;
  }

  /** The rows of the partition before the chunk; 0 unless tasks share the partition. */
  public int rowsBefore() {
    return rowsBefore;
  }

  /** The rows of the partition before and after the chunk. */
  public int rowsOutside() {
    return rowsOutside;
  }

  /** The distinct sort keys before the first row that gets a result. */
  public int peerGroupsBefore() {
    return peerGroupsBefore;
  }

  /** The nearest position that is in neither margin. */
  int withinRange(int row) {
    return Math.max(ownStart, Math.min(ownEnd, row));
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
