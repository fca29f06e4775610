package dev.glint.rdd;

import dev.glint.core.keyed.KeyHash;
import dev.glint.core.sampling.Murmur;
import org.jspecify.annotations.Nullable;

/** MurmurHash3 over a tuple's fields, so that a tuple key lands where Spark would put it. */
final class TupleHash {
  private TupleHash() {}

  static int seed(String typeName) {
    return Murmur.mix(0xcafebabe, typeName.hashCode());
  }

  static int add(int hash, @Nullable Object field) {
    return Murmur.mix(hash, fieldHash(field));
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
