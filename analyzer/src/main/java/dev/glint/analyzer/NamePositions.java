package dev.glint.analyzer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Where a list of columns has each name, in any letter case. Lists that grow out of one another
 * share one table, which describes the longest of them; the others ignore positions past their end.
 */
final class NamePositions {
  private final Map<String, List<Integer>> positions = new ConcurrentHashMap<>();
  private final AtomicInteger length;

  NamePositions(List<ScopeColumn> columns) {
    length = new AtomicInteger(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      add(columns.get(i).name(), i);
    }
  }

  /** In ascending order. */
  List<Integer> of(String name) {
    return positions.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
  }

  /** Adds a name at the end, unless another list has already grown from this length. */
  boolean append(String name, int position) {
    boolean first = length.compareAndSet(position, position + 1);
    if (first) {
      add(name, position);
    }
    return first;
  }

  private void add(String name, int position) {
    positions.merge(name.toLowerCase(Locale.ROOT), List.of(position), Lists::concat);
  }
}
