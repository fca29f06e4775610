package dev.glint.core.keyed;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An order of keys, with a 64-bit prefix that settles most comparisons: a key with a smaller
 * prefix, taken as unsigned, comes first.
 */
public abstract class KeyOrder implements Serializable {
  private static final long serialVersionUID = 1;

  /** Brings equal keys together, along with any others of the same hash. */
  static final KeyOrder BY_HASH = new ByHash();

  private KeyOrder() {}

  /** The order of {@link Comparable} keys. */
  @SuppressWarnings("unchecked") // A key that is not Comparable fails when it is compared.
  public static <K> Comparator<K> naturalComparator() {
    return (Comparator<K>) Comparator.naturalOrder();
  }

  @SuppressWarnings("unchecked") // Only keys of the comparator's type are sorted with it.
  public static KeyOrder of(Comparator<?> comparator, boolean ascending) {
    if (comparator == Comparator.naturalOrder() || comparator == Comparator.reverseOrder()) {
      return new Natural(ascending == (comparator == Comparator.naturalOrder()));
    }
    Comparator<Object> any = (Comparator<Object>) comparator;
    return new Custom(ascending ? any : Collections.reverseOrder(any));
  }

  abstract long prefix(@Nullable Object key);

  /** Compares keys of equal prefix. */
  abstract int compare(@Nullable Object a, @Nullable Object b);

  /** Whether all keys with the prefix of {@code key} compare as equal to it. */
  boolean prefixDecides(@Nullable Object key) {
    return false;
  }

  /** New prefixes that tell apart keys whose prefixes were equal, or null if there are none. */
  long @Nullable [] refine(@Nullable Object[] keys) {
    return null;
  }

  private static final class ByHash extends KeyOrder {
    private static final long serialVersionUID = 1;

    @Override
    long prefix(@Nullable Object key) {
      return Integer.toUnsignedLong(KeyHash.of(key) ^ Integer.MIN_VALUE);
    }

    @Override
    int compare(@Nullable Object a, @Nullable Object b) {
      return 0;
    }
  }

  private static final class Custom extends KeyOrder {
    private static final long serialVersionUID = 1;

    private final Comparator<Object> comparator;

    Custom(Comparator<Object> comparator) {
      this.comparator = comparator;
    }

    @Override
    long prefix(@Nullable Object key) {
      return 0;
    }

    @Override
    int compare(@Nullable Object a, @Nullable Object b) {
      return comparator.compare(a, b);
    }
  }

  private static final class Natural extends KeyOrder {
    private static final long serialVersionUID = 1;

    /** XORed into each prefix: all ones for a descending order, else zero. */
    private final long flip;

    Natural(boolean ascending) {
      flip = ascending ? 0 : -1;
    }

    @Override
    long prefix(@Nullable Object key) {
      if (key instanceof String text) {
        return flip ^ narrowPrefix(text);
      } else if (key instanceof Long || key instanceof Integer) {
        return flip ^ ((Number) key).longValue() ^ Long.MIN_VALUE;
      } else if (key instanceof Double number) {
        long bits = Double.doubleToLongBits(number);
        return flip ^ bits ^ (bits >> 63 | Long.MIN_VALUE);
      }
      Objects.requireNonNull(
          key, "A null key cannot be sorted without a comparator that takes it.");
      return 0;
    }

    /** The first eight characters, a byte each, up to the first that does not fit in a byte. */
    private static long narrowPrefix(String text) {
      long prefix = 0;
      for (int i = 0; i < Math.min(text.length(), 8); i++) {
        long c = Math.min(text.charAt(i), 0xff);
        prefix |= c << (56 - 8 * i);
        if (c == 0xff) {
          break;
        }
      }
      return prefix;
    }

    @Override
    int compare(@Nullable Object a, @Nullable Object b) {
      Comparator<Object> natural = naturalComparator();
      return flip == 0 ? natural.compare(a, b) : natural.compare(b, a);
    }

    @Override
    boolean prefixDecides(@Nullable Object key) {
      return key instanceof Long || key instanceof Integer || key instanceof Double;
    }

    /** For strings, the four characters after their common prefix. */
    @Override
    long @Nullable [] refine(@Nullable Object[] keys) {
      if (!(keys[0] instanceof String first)) {
        return null;
      }
      int common = first.length();
      boolean sameLength = true;
      for (Object key : keys) {
        String text = (String) Objects.requireNonNull(key);
        int limit = Math.min(common, text.length());
        common = 0;
        while (common < limit && text.charAt(common) == first.charAt(common)) {
          common++;
        }
        sameLength &= text.length() == first.length();
      }
      if (sameLength && common == first.length()) {
        return null;
      }
      long[] prefixes = new long[keys.length];
      for (int k = 0; k < keys.length; k++) {
        String text = (String) Objects.requireNonNull(keys[k]);
        long prefix = 0;
        for (int i = 0; i < Math.min(text.length() - common, 4); i++) {
          prefix |= (long) text.charAt(common + i) << (48 - 16 * i);
        }
        prefixes[k] = flip ^ prefix;
      }
      return prefixes;
    }
  }
}
