package dev.glint.formats.parquet.read;

import java.io.Serializable;

/** The rows of a row group from {@code start} up to {@code end}; ordered by their start. */
record RowRange(long start, long end) implements Comparable<RowRange>, Serializable {
  @Override
  public int compareTo(RowRange other) {
    return start != other.start ? Long.compare(start, other.start) : Long.compare(end, other.end);
  }
}
