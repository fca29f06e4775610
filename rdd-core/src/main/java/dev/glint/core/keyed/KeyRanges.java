package dev.glint.core.keyed;

import dev.glint.core.serial.ReadOnly;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a key's place among ascending bounds, mostly by their {@link KeyOrder} prefixes alone. */
public final class KeyRanges implements Serializable {
  private static final long serialVersionUID = 1;

  private final ReadOnly<List<?>> bounds;
  private final KeyOrder order;
  private final ReadOnly<long[]> boundPrefixes;

  public KeyRanges(List<?> bounds, Comparator<?> comparator) {
    this.bounds = new ReadOnly<>(bounds);
    this.order = KeyOrder.of(comparator, true);
    this.boundPrefixes = new ReadOnly<>(bounds.stream().mapToLong(order::prefix).toArray());
  }

  public List<?> bounds() {
    return bounds.value();
  }

  /** How many bounds are less than the key. */
  public int rangeOf(@Nullable Object key) {
    long[] prefixes = boundPrefixes.value();
    int from = 0;
    int to = prefixes.length;
    long prefix = to == 0 ? 0 : order.prefix(key);
    while (from < to) {
      int middle = (from + to) >>> 1;
      boolean less =
          prefixes[middle] == prefix
              ? order.compare(bounds.value().get(middle), key) < 0
              : Long.compareUnsigned(prefixes[middle], prefix) < 0;
      from = less ? middle + 1 : from;
      to = less ? to : middle;
    }
    return from;
  }
}
