package dev.glint.execution.variant;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Slice;
import java.nio.charset.StandardCharsets;

/** A key that one thread looks for in many objects. It remembers where it was last found. */
public final class VariantKey {
  private final byte[] bytes;

  /** The bytes as little-endian words, padded with zeros. */
  private final long[] words;

  private final boolean oneOrder;

  int likelyPosition;

  public VariantKey(String name) {
    this.bytes = name.getBytes(StandardCharsets.UTF_8);
    this.words = new long[bytes.length / Long.BYTES + 1];
    for (int i = 0; i < bytes.length; i++) {
      words[i / Long.BYTES] |= (bytes[i] & 0xFFL) << 8 * (i % Long.BYTES);
    }
    this.oneOrder = name.chars().allMatch(unit -> unit < Character.MIN_SURROGATE);
  }

  /**
   * Whether the key has the same place among others by UTF-8 as by UTF-16, which Spark sorts by.
   */
  boolean hasOneOrder() {
    return oneOrder;
  }

  boolean matches(Slice key) {
    if (key.length() != bytes.length) {
      return false;
    }
    int last = words.length - 1;
    for (int i = 0; i < last; i++) {
      if (Memory.getLong(key.address() + 8L * i) != words[i]) {
        return false;
      }
    }
    return Memory.getPartialLong(key.address() + 8L * last, bytes.length % Long.BYTES)
        == words[last];
  }

  int compareTo(Slice key) {
    for (int i = 0; i < Math.min(bytes.length, key.length()); i++) {
      if (bytes[i] != key.byteAt(i)) {
        return Byte.compareUnsigned(bytes[i], key.byteAt(i));
      }
    }
    return bytes.length - key.length();
  }

  byte[] bytes() {
    return bytes;
  }

  @Override
  public String toString() {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
