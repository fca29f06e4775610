package dev.glint.connect.session;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that keeps only its latest entries. It is not safe for many threads. */
public final class RecentMap<K, V> extends LinkedHashMap<K, V> {
  private static final long serialVersionUID = 1;

  private final int capacity;

  public RecentMap(int capacity) {
    this.capacity = capacity;
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > capacity;
  }
}
