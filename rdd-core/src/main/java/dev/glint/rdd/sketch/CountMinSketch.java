package dev.glint.rdd.sketch;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Counts of items in a table of a fixed size. An estimate is never too low; with the probability
 * {@link #confidence} it is too high by at most {@link #relativeError} times the {@link
 * #totalCount}. Items are whole numbers, strings or byte arrays. Any number of threads may ask it
 * while none changes it.
 */
public sealed class CountMinSketch implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[][] counts;
  private final int seed;
  private final double relativeError;
  private final double confidence;
  private long totalCount;

  private CountMinSketch(long[][] counts, int seed, double relativeError, double confidence) {
    this.counts = counts;

    this.seed = seed;
    this.relativeError = relativeError;
    this.confidence = confidence;
  }

  private static CountMinSketch empty(
      int depth, int width, int seed, double relativeError, double confidence) {
    if (depth <= 0 || width <= 0) {
      throw new IllegalArgumentException(
          "A sketch cannot be " + depth + " deep and " + width + " wide.");
    }
    Random random = new Random(seed);
    long[] multipliers = new long[depth];
    Arrays.setAll(multipliers, row -> random.nextInt(Integer.MAX_VALUE));
    return new Multiplying(new long[depth][width], multipliers, seed, relativeError, confidence);
  }

  /** A sketch of {@code depth} rows of {@code width} counters. */
  public static CountMinSketch create(int depth, int width, int seed) {
    return empty(depth, width, seed, 2.0 / width, 1 - Math.pow(0.5, depth));
  }

  /** The smallest sketch with the relative error {@code eps} at a confidence between 0 and 1. */
  public static CountMinSketch create(double eps, double confidence, int seed) {
    if (!(eps > 0 && confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException(
          "A sketch cannot have the error " + eps + " at the confidence " + confidence + ".");
    }
    int depth = (int) Math.ceil(-Math.log1p(-confidence) / Math.log(2));
    return empty(depth, (int) Math.ceil(2 / eps), seed, eps, confidence);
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
    int[] slots = slots(item);
    for (int row = 0; row < counts.length; row++) {
      counts[row][slots[row]] += count;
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
    int[] slots = slots(item);
    long least = Long.MAX_VALUE;
    for (int row = 0; row < counts.length; row++) {
      least = Math.min(least, counts[row][slots[row]]);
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
    if (depth() != other.depth()
        || width() != other.width()
        || !Arrays.equals(multipliers(), other.multipliers())
        || (multipliers() == null && seed != other.seed)) {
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

  /** Reads what {@link #writeTo} wrote, in Glint or in Spark. The stream stays open. */
  public static CountMinSketch readFrom(InputStream bytes) throws IOException {
    DataInputStream in = new DataInputStream(bytes);
    int version = in.readInt();
    if (version != 1) {
      throw new IOException("A count-min sketch has the version 1, not " + version + ".");
    }
    long total = in.readLong();
    int depth = SketchBytes.readCount(in, "rows");
    int width = SketchBytes.readCount(in, "columns");
    long[] multipliers = SketchBytes.readWords(in, depth);
    long[][] counts = new long[depth][];
    for (int row = 0; row < depth; row++) {
      counts[row] = SketchBytes.readWords(in, width);
    }
    CountMinSketch sketch =
        new Multiplying(counts, multipliers, 0, 2.0 / width, 1 - Math.pow(0.5, depth));
    sketch.totalCount = total;
    return sketch;
  }

  /** {@link #readFrom(InputStream)} for an array. */
  public static CountMinSketch readFrom(byte[] bytes) throws IOException {
    return readFrom(new ByteArrayInputStream(bytes));
  }

  /** Writes this sketch in Spark's format. The stream stays open. */
  public void writeTo(OutputStream bytes) throws IOException {
    long[] multipliers = multipliers();
    if (multipliers == null) {
      throw SketchBytes.noByteForm();
    }
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(1);
    out.writeLong(totalCount);
    out.writeInt(depth());
    out.writeInt(width());
    SketchBytes.writeWords(out, multipliers);
    for (long[] row : counts) {
      SketchBytes.writeWords(out, row);
    }
  }

  /** What {@link #writeTo} writes. */
  public byte[] toByteArray() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writeTo(bytes);
    return bytes.toByteArray();
  }

  /** An item's counter in each row. */
  private int[] slots(Object item) {
    Object plain = ItemHash.plain(item);
    int[] slots = new int[depth()];
    long[] factors = multipliers();
    if (factors == null) {
      long hash = ItemHash.splitMix(plain) + seed;
      Arrays.setAll(slots, row -> (int) ItemHash.slot(hash, row, width()));
    } else if (plain instanceof Long number) {
      for (int row = 0; row < slots.length; row++) {
        long product = factors[row] * number;
        slots[row] = (int) ((product + (product >> 32)) & Integer.MAX_VALUE) % width();
      }
    } else {
      int first = ItemHash.murmur(plain, 0);
      int second = ItemHash.murmur(plain, first);
      Arrays.setAll(slots, row -> Math.abs((first + row * second) % width()));
    }
    return slots;
  }

  /**
   * Each row's factor for numbers; null if Glint 0.1 stored this sketch, and hashed by the seed.
   */
  long @Nullable [] multipliers() {
    return null;
  }

  /** Object files hold the outer class field by field, so it can gain none. */
  private static final class Multiplying extends CountMinSketch {
    private static final long serialVersionUID = 1;

    private final long[] multipliers;

    Multiplying(
        long[][] counts, long[] multipliers, int seed, double relativeError, double confidence) {
      super(counts, seed, relativeError, confidence);
      this.multipliers = multipliers;
    }

    @Override
    long[] multipliers() {
      return multipliers;
    }
  }
}
