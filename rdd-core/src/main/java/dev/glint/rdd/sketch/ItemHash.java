package dev.glint.rdd.sketch;

import dev.glint.algorithms.Murmur3;
import java.nio.charset.StandardCharsets;

/**
 * The hashes of the items in sketches. A serialized sketch depends on them, so they never change.
 */
final class ItemHash {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private ItemHash() {}

  /** An item as its bytes or as a {@code Long}. A string is its UTF-8 bytes. */
  static Object plain(Object item) {
    if (item instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8);
    } else if (item instanceof byte[]) {
      return item;
    } else if (item instanceof Long
        || item instanceof Integer
        || item instanceof Short
        || item instanceof Byte) {
      return ((Number) item).longValue();
    }
    throw new IllegalArgumentException(
        "A sketch holds whole numbers, strings and byte arrays, not a "
            + item.getClass().getName()
            + ".");
  }

  /** Spark's hash of a {@link #plain} item. */
  static int murmur(Object plain, int seed) {
    return plain instanceof byte[] bytes
        ? Murmur3.ofBytes(bytes, seed)
        : Murmur3.ofLong((Long) plain, seed);
  }

  /** The hash of a {@link #plain} item in a sketch that Glint 0.1 serialized. */
  static long splitMix(Object plain) {
    if (!(plain instanceof byte[] bytes)) {
      return mix((Long) plain);
    }
    long hash = mix(bytes.length + GOLDEN_RATIO);
    for (byte next : bytes) {
      hash = mix(hash + next + GOLDEN_RATIO);
    }
    return hash;
  }

  /** The slot, among {@code slots}, that one of several independent functions gives a hash. */
  static long slot(long hash, int function, long slots) {
    return Long.remainderUnsigned(mix(hash + (function + 1) * GOLDEN_RATIO), slots);
  }

  /** The finalizer of SplitMix64. */
  private static long mix(long value) {
    long mixed = (value ^ value >>> 30) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94d049bb133111ebL;
    return mixed ^ mixed >>> 31;
  }
}
