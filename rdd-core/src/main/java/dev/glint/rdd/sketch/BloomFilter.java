package dev.glint.rdd.sketch;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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
public sealed class BloomFilter implements Serializable {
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
    return create(expectedNumItems, Math.max(1, optimalNumOfBits(expectedNumItems, fpp)));
  }

  /** The bits that a filter needs to be wrong about the share {@code fpp} of other items. */
  public static long optimalNumOfBits(long expectedNumItems, double fpp) {
    if (!(fpp > 0 && fpp < 1)) {
      throw new IllegalArgumentException(
          "The share of false positives lies between 0 and 1, unlike " + fpp + ".");
    }
    return (long) (-(double) expectedNumItems * Math.log(fpp) / (Math.log(2) * Math.log(2)));
  }

  /** A filter of at least {@code numBits} bits, tuned for the expected number of items. */
  public static BloomFilter create(long expectedNumItems, long numBits) {
    return create(expectedNumItems, numBits, 0);
  }

  /** As {@link #create(long, long)}, with a seed for the hashes. */
  public static BloomFilter create(long expectedNumItems, long numBits, int seed) {
    if (expectedNumItems <= 0 || numBits <= 0 || numBits > MAX_BITS) {
      throw new IllegalArgumentException(
          "A Bloom filter cannot have " + numBits + " bits for " + expectedNumItems + " items.");
    }
    long best = Math.round((double) numBits / (double) expectedNumItems * Math.log(2));
    return new Versioned(
        new long[(int) ((numBits + Long.SIZE - 1) / Long.SIZE)],
        (int) Math.max(1, Math.min(best, MAX_FUNCTIONS)),
        2,
        seed);
  }

  /** Reads what {@link #writeTo} wrote, in Glint or in Spark. The stream stays open. */
  public static BloomFilter readFrom(InputStream bytes) throws IOException {
    DataInputStream in = new DataInputStream(bytes);
    int version = in.readInt();
    if (version != 1 && version != 2) {
      throw new IOException("A Bloom filter has the version 1 or 2, not " + version + ".");
    }
    int functions = SketchBytes.readCount(in, "hash functions");
    int seed = version == 1 ? 0 : in.readInt();
    return new Versioned(
        SketchBytes.readWords(in, SketchBytes.readCount(in, "words")), functions, version, seed);
  }

  /** {@link #readFrom(InputStream)} for an array. */
  public static BloomFilter readFrom(byte[] bytes) throws IOException {
    return readFrom(new ByteArrayInputStream(bytes));
  }

  /** Writes this filter in Spark's format. The stream stays open. */
  public void writeTo(OutputStream bytes) throws IOException {
    if (version() == 0) {
      throw SketchBytes.noByteForm();
    }
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(version());
    out.writeInt(functions);
    if (version() == 2) {
      out.writeInt(seed());
    }
    out.writeInt(words.length);
    SketchBytes.writeWords(out, words);
  }

  /** Adds an item. True means that it is certainly new. */
  public boolean put(Object item) {
    long hash = hash(item);
    boolean changed = false;
    for (int i = 0; i < functions; i++) {
      long bit = bit(hash, i);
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
    long hash = hash(item);
    for (int i = 0; i < functions; i++) {
      if (!isSet(bit(hash, i))) {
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
    return version() == other.version()
        && seed() == other.seed()
        && functions == other.functions
        && words.length == other.words.length;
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

  private long hash(Object item) {
    Object plain = ItemHash.plain(item);
    if (version() == 0) {
      return ItemHash.splitMix(plain);
    }
    int first = ItemHash.murmur(plain, seed());
    return (long) first << 32 | Integer.toUnsignedLong(ItemHash.murmur(plain, first));
  }

  private long bit(long hash, int function) {
    if (version() == 0) {
      return ItemHash.slot(hash, function, bitSize());
    }
    long first = hash >> 32;
    long steps = (function + 1L) * (int) hash;
    long combined = version() == 1 ? (int) (first + steps) : first * Integer.MAX_VALUE + steps;
    return (combined < 0 ? ~combined : combined) % bitSize();
  }

  private boolean isSet(long bit) {
    return (words[(int) (bit / Long.SIZE)] & 1L << bit) != 0;
  }

  private void check(BloomFilter other) throws IncompatibleMergeException {
    if (!isCompatible(other)) {
      throw new IncompatibleMergeException(
          "The filters differ in their bits, expected items, seed or version.");
    }
  }

  /**
   * That of Spark's format, 1 or 2, which decides the hashes; 0 if Glint 0.1 stored this filter.
   */
  int version() {
    return 0;
  }

  int seed() {
    return 0;
  }

  /** Object files hold the outer class field by field, so it can gain none. */
  private static final class Versioned extends BloomFilter {
    private static final long serialVersionUID = 1;

    private final int version;
    private final int seed;

    Versioned(long[] words, int functions, int version, int seed) {
      super(words, functions);
      this.version = version;
      this.seed = seed;
    }

    @Override
    int version() {
      return version;
    }

    @Override
    int seed() {
      return seed;
    }
  }
}
