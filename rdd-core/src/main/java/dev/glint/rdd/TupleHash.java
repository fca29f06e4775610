package dev.glint.rdd;

import dev.glint.core.keyed.KeyHash;
import org.jspecify.annotations.Nullable;

/** MurmurHash3 over a tuple's fields, so that a tuple key lands where Spark would put it. */
final class TupleHash {
  private TupleHash() {}

  static int seed(String typeName) {
    return mix(0xcafebabe, typeName.hashCode());
  }

  static int add(int hash, @Nullable Object field) {
    return mix(hash, fieldHash(field));
  }

  static int finish(int hash, int arity) {
    int h = hash ^ arity;
    h = (h ^ (h >>> 16)) * 0x85ebca6b;
    h = (h ^ (h >>> 13)) * 0xc2b2ae35;
    return h ^ (h >>> 16);
  }

  private static int mix(int hash, int data) {
    int k = Integer.rotateLeft(data * 0xcc9e2d51, 15) * 0x1b873593;
    return Integer.rotateLeft(hash ^ k, 13) * 5 + 0xe6546b64;
  }

  /** A number hashes as the narrowest type that holds it exactly. */
  private static int fieldHash(@Nullable Object field) {
    if (field instanceof Long number) {
      return wholeHash(number);
    } else if (field instanceof Double || field instanceof Float) {
      double number = ((Number) field).doubleValue();
      if ((double) (long) number == number) {
        return wholeHash((long) number);
      }
      return (float) number == number ? Float.hashCode((float) number) : field.hashCode();
    }
    return KeyHash.of(field);
  }

  private static int wholeHash(long number) {
    return (int) number == number ? (int) number : Long.hashCode(number);
  }
}
