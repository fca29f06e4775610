package dev.glint.functions.aggregate;

import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Vector;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Greenwald and Khanna's summary of a distribution: some of the numbers, each with bounds on its
 * rank. An answer's rank is off by at most {@code size / accuracy}; up to {@code accuracy / 2}
 * numbers, it is exact.
 */
final class QuantileSummary implements SketchAccumulator.Sketch, Distribution {
  private static final int MIN_PENDING = 4096;
  private static final long[] NONE = {};

  private final int accuracy;

  /** Triples in ascending order: a key, then the least and the greatest rank it may have. */
  private long[] samples = NONE;

  private long summarized;
  private long[] pending = NONE;
  private int pendingCount;

  QuantileSummary(int accuracy) {
    this.accuracy = accuracy;
  }

  @Override
  public void add(Vector numbers, int row) {
    FixedVector values = (FixedVector) numbers;
    if (pendingCount == pending.length) {
      if (pendingCount >= Math.max(MIN_PENDING, samples.length)) {
        flush();
      } else {
        pending = Arrays.copyOf(pending, Math.max(4, 2 * pendingCount));
      }
    }
    pending[pendingCount++] = NumberKeys.of(values, row);
  }

  private void flush() {
    if (pendingCount == 0) {
      return;
    }
    Arrays.sort(pending, 0, pendingCount);
    long[] exact = new long[3 * pendingCount];
    for (int i = 0; i < pendingCount; i++) {
      exact[3 * i] = pending[i];
      exact[3 * i + 1] = i + 1L;
      exact[3 * i + 2] = i + 1L;
    }
    absorb(exact, pendingCount);
    pendingCount = 0;
  }

  /** Merges the samples of {@code count} more numbers in, and drops those that are not needed. */
  private void absorb(long[] other, long count) {
    long[] merged = new long[samples.length + other.length];
    for (int mine = 0, theirs = 0; mine + theirs < merged.length; ) {
      if (theirs == other.length || (mine < samples.length && samples[mine] <= other[theirs])) {
        place(samples, mine, other, theirs, count, merged);
        mine += 3;
      } else {
        place(other, theirs, samples, mine, summarized, merged);
        theirs += 3;
      }
    }
    summarized += count;
    samples = thin(merged, 2 * summarized / accuracy);
  }

  /** Ranks a sample among the other side's numbers, whose sample {@code next} follows it. */
  private static void place(
      long[] own, int at, long[] other, int next, long otherCount, long[] merged) {
    merged[at + next] = own[at];
    merged[at + next + 1] = own[at + 1] + (next == 0 ? 0 : other[next - 2]);
    merged[at + next + 2] = own[at + 2] + (next == other.length ? otherCount : other[next + 2] - 1);
  }

  private static long[] thin(long[] all, long widestGap) {
    int kept = 3;
    for (int at = 3; at < all.length; at += 3) {
      if (at + 3 == all.length || all[at + 5] - all[kept - 2] > widestGap) {
        System.arraycopy(all, at, all, kept, 3);
        kept += 3;
      }
    }
    return kept == all.length ? all : Arrays.copyOf(all, kept);
  }

  @Override
  public void merge(ByteBuffer state) {
    long count = state.getLong();
    long[] other = new long[state.remaining() / Long.BYTES];
    state.asLongBuffer().get(other);
    absorb(other, count);
  }

  @Override
  public byte[] toBytes() {
    flush();
    ByteBuffer state = ByteBuffer.allocate(Long.BYTES * (1 + samples.length)).putLong(summarized);
    state.asLongBuffer().put(samples);
    return state.array();
  }

  @Override
  public int sizeInBytes() {
    return 80 + Long.BYTES * (samples.length + pending.length);
  }

  @Override
  public long size() {
    return summarized + pendingCount;
  }

  @Override
  public long keyAt(long place) {
    flush();
    long rank = place + 1;
    int best = 0;
    long leastError = Long.MAX_VALUE;
    for (int at = 0; at < samples.length && samples[at + 1] - rank < leastError; at += 3) {
      long error = Math.max(rank - samples[at + 1], samples[at + 2] - rank);
      if (error < leastError) {
        leastError = error;
        best = at;
      }
    }
    return samples[best];
  }
}
