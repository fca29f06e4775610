package dev.glint.core.memory;

import org.jspecify.annotations.Nullable;

/**
 * Tells the size of each of many values while measuring few of them: every value at first, then
 * about one in every so many bytes, so that large values are always measured.
 */
public final class SizeSampler {
  private static final long BYTES_BETWEEN_SAMPLES = 32 << 10;

  private @Nullable Object previous;
  private double average;
  private int samples;
  private long untilNextSample;

  /** The size of {@code value}, or of values like it. */
  public long sizeOf(@Nullable Object value) {
    if (value instanceof SizedValue sized) {
      return sized.sizeInBytes();
    }
    if (untilNextSample-- > 0) {
      return (long) average;
    }
    SizeEstimator estimator = new SizeEstimator();
    estimator.sizeOfNew(previous);
    long size = estimator.sizeOfNew(value);
    previous = value;
    // The first value's size includes the objects that all share, so it stays out of the average.
    if (samples++ == 0) {
      return size;
    }
    average += (size - average) / Math.min(samples - 1, 16);
    long stride = Math.min(samples / 2, BYTES_BETWEEN_SAMPLES / (long) Math.max(average, 16));
    // The stride varies, so that periodic data does not bias the sample.
    untilNextSample = stride - (samples % 3);
    return size;
  }
}
