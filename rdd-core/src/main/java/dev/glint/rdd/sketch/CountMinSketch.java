package dev.glint.rdd.sketch;

import java.io.Serializable;

/**
 * Counts of items in a table of a fixed size. An estimate is never too low; with the probability
 * {@link #confidence} it is too high by at most {@link #relativeError} times the {@link
 * #totalCount}. Items are whole numbers, strings or byte arrays. Any number of threads may ask it
 * while none changes it.
 */
public final class CountMinSketch implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[][] counts;
  private final int seed;
  private final double relativeError;
  private final double confidence;
  private long totalCount;

  private CountMinSketch(int depth, int width, int seed, double relativeError, double confidence) {
    if (depth <= 0 || width <= 0) {
      throw new IllegalArgumentException(
          "A sketch cannot be " + depth + " deep and " + width + " wide.");
    }
    this.counts = new long[depth][width];
    this.seed = seed;
    this.relativeError = relativeError;
    this.confidence = confidence;
  }

  /** A sketch of {@code depth} rows of {@code width} counters. */
  public static CountMinSketch create(int depth, int width, int seed) {
    return new CountMinSketch(depth, width, seed, 2.0 / width, 1 - Math.pow(0.5, depth));
  }

  /** The smallest sketch with the relative error {@code eps} at a confidence between 0 and 1. */
  public static CountMinSketch create(double eps, double confidence, int seed) {
    if (!(eps > 0 && confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException(
          "A sketch cannot have the error " + eps + " at the confidence " + confidence + ".");
    }
    int depth = (int) Math.ceil(-Math.log1p(-confidence) / Math.log(2));
    return new CountMinSketch(depth, (int) Math.ceil(2 / eps), seed, eps, confidence);
  }

  /** Counts an item once. */
  public void add(Object item) {
    add(item, 1);
  }

  /** Counts an item a number of times. */
  public void add(Object item, long count) {
    if (count < 0) {
      throw new IllegalArgumentException("An item cannot be counted " + count + " times.");
    }
    long hash = ItemHash.of(item) + seed;
    for (int row = 0; row < counts.length; row++) {
      counts[row][(int) ItemHash.slot(hash, row, width())] += count;
    }
    totalCount += count;
  }

  /** Counts a number once. */
  public void addLong(long item) {
    add(item);
  }

  /** Counts a number several times. */
  public void addLong(long item, long count) {
    add(item, count);
  }

  /** Counts a string once. */
  public void addString(String item) {
    add(item);
  }

  /** Counts a string several times. */
  public void addString(String item, long count) {
    add(item, count);
  }

  /** Counts bytes once. */
  public void addBinary(byte[] item) {
    add(item);
  }

  /** Counts bytes several times. */
  public void addBinary(byte[] item, long count) {
    add(item, count);
  }

  /** How often an item was counted, or somewhat more. */
  public long estimateCount(Object item) {
    long hash = ItemHash.of(item) + seed;
    long least = Long.MAX_VALUE;
    for (int row = 0; row < counts.length; row++) {
      least = Math.min(least, counts[row][(int) ItemHash.slot(hash, row, width())]);
    }
    return least;
  }

  /** The sum of all counts. */
  public long totalCount() {
    return totalCount;
  }

  /** How far an estimate may be off, as a share of the {@link #totalCount}. */
  public double relativeError() {
    return relativeError;
  }

  /** The probability that an estimate is within the {@link #relativeError}. */
  public double confidence() {
    return confidence;
  }

  /** The number of rows. */
  public int depth() {
    return counts.length;
  }

  /** The number of counters in a row. */
  public int width() {
    return counts[0].length;
  }

  /** Adds the counts of a sketch of the same size and seed, and returns this one. */
  public CountMinSketch mergeInPlace(CountMinSketch other) throws IncompatibleMergeException {
    if (depth() != other.depth() || width() != other.width() || seed != other.seed) {
      throw new IncompatibleMergeException("The sketches differ in their depth, width or seed.");
    }
    for (int row = 0; row < counts.length; row++) {
      for (int i = 0; i < counts[row].length; i++) {
        counts[row][i] += other.counts[row][i];
      }
    }
    totalCount += other.totalCount;
    return this;
  }
}
