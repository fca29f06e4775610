package dev.glint.iceberg;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The most recently used values of immutable keys, for as long as memory allows. */
final class RecentValues<K, V> {
  private static final int USUAL_CAPACITY = 128;

  private final Map<K, SoftReference<V>> values = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;

  RecentValues() {
    this(USUAL_CAPACITY);
  }

  RecentValues(int capacity) {
    this.capacity = capacity;
  }

  /** Threads that make one value at once all get the first. */
  V get(K key, Supplier<V> maker) {
    V known = find(key);
    return known != null ? known : keep(key, maker.get());
  }

  private synchronized @Nullable V find(K key) {
    SoftReference<V> reference = values.get(key);
    return reference == null ? null : reference.get();
  }

  private synchronized V keep(K key, V made) {
    V first = find(key);
    if (first != null) {
      return first;
    }
    values.put(key, new SoftReference<>(made));
    if (values.size() > capacity) {
      values.remove(values.keySet().iterator().next());
    }
    return made;
  }
}
