package dev.glint.core.keyed;

import dev.glint.algorithms.Murmur3;
import org.jspecify.annotations.Nullable;

/**
 * How the fields of Spark's tuples and rows are compared and hashed. Primitive numbers of equal
 * value are one value, whatever their types, and a tuple key lands where Spark would put it.
 */
public final class ScalaValues {
  private ScalaValues() {}

  /** The hash to start from, for a Scala class of that name. */
  public static int seed(String typeName) {
    return Murmur3.mix(0xcafebabe, typeName.hashCode());
  }

  public static int add(int hash, @Nullable Object field) {
    return Murmur3.mix(hash, fieldHash(field));
  }

  /**
   * Unlike Scala's, it is exact for large numbers and holds for NaN, so it agrees with the hash.
   */
  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return a == b;
    } else if (a.equals(b)) {
      return true;
    }
    Number x = primitive(a);
    Number y = x == null ? null : primitive(b);
    if (x == null || y == null) {
      return false;
    }
    boolean whole = isWhole(x);
    return whole == isWhole(y)
        && (whole ? x.longValue() == y.longValue() : x.doubleValue() == y.doubleValue());
  }

  private static @Nullable Number primitive(Object value) {
    if (value instanceof Character letter) {
      return (int) letter;
    }
    return value instanceof Integer
            || value instanceof Long
            || value instanceof Double
            || value instanceof Float
            || value instanceof Short
            || value instanceof Byte
        ? (Number) value
        : null;
  }

  private static boolean isWhole(Number number) {
    if (number instanceof Double || number instanceof Float) {
      double value = number.doubleValue();
      return value < 0x1p63 && (double) (long) value == value;
    }
    return true;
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
