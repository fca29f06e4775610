package dev.glint.execution.key;

import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;

/** Codes an integer as its distance from the start of a range, plus one; 0 is NULL. */
final class RangeCoder implements KeyCoder {
  private static final long WIDEST = 1L << 61;

  private long first;
  private long span;
  private long min = Long.MAX_VALUE;
  private long max = Long.MIN_VALUE;
  private long[] values = {};

  @Override
  public boolean encode(Vector column, int count, long multiplier, long[] codes) {
    FixedVector integers = column.fixed();
    values = Rows.ensure(values, count);
    integers.copyIntegers(values);
    long[] keys = values;
    long start = first;
    long last = span - 1;
    long outside = 0;
    if (integers.mayHaveNulls()) {
      for (int row = 0; row < count; row++) {
        if (!integers.isNull(row)) {
          long offset = keys[row] - start;
          outside |= offset | (last - offset);
          codes[row] += (offset + 1) * multiplier;
        }
      }
    } else {
      for (int row = 0; row < count; row++) {
        long offset = keys[row] - start;
        outside |= offset | (last - offset);
        codes[row] += (offset + 1) * multiplier;
      }
    }
    for (int row = 0; outside < 0 && row < count; row++) {
      if (!integers.isNull(row)) {
        min = Math.min(min, keys[row]);
        max = Math.max(max, keys[row]);
      }
    }
    return outside >= 0;
  }

  @Override
  public void widen() {
    if (min > max || span == TOO_MANY) {
      return;
    }
    if (min < -WIDEST || max > WIDEST) {
      span = TOO_MANY;
      return;
    }
    // A side that was passed once is likely to be passed again, so it moves further than it must.
    long slack = span == 0 ? 0 : (max - min) / 2;
    long end = span > 0 && max < first + span ? first + span : max + slack + 1;
    first = span > 0 && min >= first ? first : min - slack;
    span = end - first > WIDEST || end - first < 0 ? TOO_MANY : end - first;
  }

  @Override
  public long cardinality() {
    return span == TOO_MANY ? TOO_MANY : span + 1;
  }
}
