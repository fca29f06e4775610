package dev.glint.rdd.sketch;

import java.nio.charset.StandardCharsets;

/**
 * The hashes of the items in sketches. A serialized sketch depends on them, so they never change.
 */
final class ItemHash {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private ItemHash() {}

  /** Whole numbers hash by their value, and a string as its UTF-8 bytes. */
  static long of(Object item) {
    if (item instanceof String text) {
      return of(text.getBytes(StandardCharsets.UTF_8));
    } else if (item instanceof byte[] bytes) {
      long hash = mix(bytes.length + GOLDEN_RATIO);
      for (byte next : bytes) {
        hash = mix(hash + next + GOLDEN_RATIO);
      }
      return hash;
    } else if (item instanceof Long
        || item instanceof Integer
        || item instanceof Short
        || item instanceof Byte) {
      return mix(((Number) item).longValue());
    }
    throw new IllegalArgumentException(
        "A sketch holds whole numbers, strings and byte arrays, not a "
            + item.getClass().getName()
            + ".");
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
