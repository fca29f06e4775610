package dev.glint.rdd.sketch;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A set in a fixed number of bits. It never denies an item that was put in, and wrongly claims
 * another with a small probability. Items are whole numbers, strings or byte arrays. Any number of
 * threads may ask it while none changes it.
 *
 * <pre>{@code
 * BloomFilter buyers = orders.stat().bloomFilter("buyer", 1_000_000, 0.01);
 * boolean maybe = buyers.mightContain(42);
 * }</pre>
 */
public final class BloomFilter implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double DEFAULT_FALSE_POSITIVES = 0.03;
  private static final long MAX_BITS = (Integer.MAX_VALUE - 8L) * Long.SIZE;
  private static final int MAX_FUNCTIONS = 64;

  private final long[] words;
  private final int functions;

  private BloomFilter(long[] words, int functions) {
    this.words = words;
    this.functions = functions;
  }

  /** A filter that is wrong about 3% of other items once it holds the expected number. */
  public static BloomFilter create(long expectedNumItems) {
    return create(expectedNumItems, DEFAULT_FALSE_POSITIVES);
  }

  /**
   * A filter that is wrong about the share {@code fpp} of other items once it holds the expected
   * number.
   */
  public static BloomFilter create(long expectedNumItems, double fpp) {
    if (!(fpp > 0 && fpp < 1)) {
      throw new IllegalArgumentException(
          "The share of false positives lies between 0 and 1, unlike " + fpp + ".");
    }
    double bits = -(double) expectedNumItems * Math.log(fpp) / (Math.log(2) * Math.log(2));
    return create(expectedNumItems, Math.max(1, (long) bits));
  }

  /** A filter of at least {@code numBits} bits, tuned for the expected number of items. */
  public static BloomFilter create(long expectedNumItems, long numBits) {
    if (expectedNumItems <= 0 || numBits <= 0 || numBits > MAX_BITS) {
      throw new IllegalArgumentException(
          "A Bloom filter cannot have " + numBits + " bits for " + expectedNumItems + " items.");
    }
    long best = Math.round((double) numBits / (double) expectedNumItems * Math.log(2));
    return new BloomFilter(
        new long[(int) ((numBits + Long.SIZE - 1) / Long.SIZE)],
        (int) Math.max(1, Math.min(best, MAX_FUNCTIONS)));
  }

  /** Adds an item. True means that it is certainly new. */
  public boolean put(Object item) {
    long hash = ItemHash.of(item);
    boolean changed = false;
    for (int i = 0; i < functions; i++) {
      long bit = ItemHash.slot(hash, i, bitSize());
      changed |= !isSet(bit);
      words[(int) (bit / Long.SIZE)] |= 1L << bit;
    }
    return changed;
  }

  /** {@link #put} for a number. */
  public boolean putLong(long item) {
    return put(item);
  }

  /** {@link #put} for a string. */
  public boolean putString(String item) {
    return put(item);
  }

  /** {@link #put} for bytes. */
  public boolean putBinary(byte[] item) {
    return put(item);
  }

  /** False only if the item was never put in. */
  public boolean mightContain(Object item) {
    long hash = ItemHash.of(item);
    for (int i = 0; i < functions; i++) {
      if (!isSet(ItemHash.slot(hash, i, bitSize()))) {
        return false;
      }
    }
    return true;
  }

  /** {@link #mightContain} for a number. */
  public boolean mightContainLong(long item) {
    return mightContain(item);
  }

  /** {@link #mightContain} for a string. */
  public boolean mightContainString(String item) {
    return mightContain(item);
  }

  /** {@link #mightContain} for bytes. */
  public boolean mightContainBinary(byte[] item) {
    return mightContain(item);
  }

  /** The number of bits. */
  public long bitSize() {
    return (long) words.length * Long.SIZE;
  }

  /** The number of bits that are set. */
  public long cardinality() {
    return Arrays.stream(words).map(Long::bitCount).sum();
  }

  /** The probability that {@link #mightContain} is now true of an item that was never put in. */
  public double expectedFpp() {
    return Math.pow((double) cardinality() / (double) bitSize(), functions);
  }

  /** Whether the two were made with the same parameters, and so can be merged. */
  public boolean isCompatible(BloomFilter other) {
    return functions == other.functions && words.length == other.words.length;
  }

  /** Adds the items of another filter, and returns this one. */
  public BloomFilter mergeInPlace(BloomFilter other) throws IncompatibleMergeException {
    check(other);
    Arrays.setAll(words, i -> words[i] | other.words[i]);
    return this;
  }

  /** Keeps the items that another filter might contain too, and returns this one. */
  public BloomFilter intersectInPlace(BloomFilter other) throws IncompatibleMergeException {
    check(other);
    Arrays.setAll(words, i -> words[i] & other.words[i]);
    return this;
  }

  private boolean isSet(long bit) {
    return (words[(int) (bit / Long.SIZE)] & 1L << bit) != 0;
  }

  private void check(BloomFilter other) throws IncompatibleMergeException {
    if (!isCompatible(other)) {
      throw new IncompatibleMergeException(
          "The filters differ in their bits or their expected items.");
    }
  }
}
