package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds columns by name. A wide list that is searched often gets a hash table. */
final class ColumnIndex {
  private static final int MOST_SCANS = 8;
  private static final int MOST_QUALIFIER_PARTS = 3;

  private final List<Column> columns;
  private volatile @Nullable Map<String, List<Column>> byName;

  /** Only a heuristic, so threads need not agree on it. */
  private int scans;

  ColumnIndex(List<Column> columns) {
    this.columns = columns;
  }

  static boolean same(String a, String b, boolean caseSensitive) {
    return caseSensitive ? a.equals(b) : a.length() == b.length() && a.equalsIgnoreCase(b);
  }

  /** Whether {@code given} names the table that {@code qualifier} names in full. */
  static boolean qualifies(List<String> given, List<String> qualifier, boolean caseSensitive) {
    int skipped = qualifier.size() - given.size();
    for (int i = 0; skipped >= 0 && i < given.size(); i++) {
      if (!same(given.get(i), qualifier.get(skipped + i), caseSensitive)) {
        return false;
      }
    }
    return skipped >= 0;
  }

  /** The longest reading wins: {@code a.b} is column b of table a before it is field b of a. */
  Namespace.@Nullable Match find(
      List<String> name, int fewestQualifierParts, boolean caseSensitive) {
    for (int parts = Math.min(name.size() - 1, MOST_QUALIFIER_PARTS);
        parts >= fewestQualifierParts;
        parts--) {
      List<String> qualifier = name.subList(0, parts);
      List<Column> matches = named(name.get(parts), caseSensitive);
      matches.removeIf(column -> !qualifies(qualifier, column.qualifier(), caseSensitive));
      for (Column other : matches) {
        if (!other.attribute().equals(matches.get(0).attribute())) {
          throw NameErrors.ambiguousColumn(
              name, matches.stream().map(Column::qualifiedName).toList());
        }
      }
      if (!matches.isEmpty()) {
        return new Namespace.Match(matches.get(0), parts + 1);
      }
    }
    return null;
  }

  /** A new list of all columns with a name. */
  List<Column> named(String name, boolean caseSensitive) {
    List<Column> matches = new ArrayList<>(1);
    for (Column column : candidates(name)) {
      if (same(column.name(), name, caseSensitive)) {
        matches.add(column);
      }
    }
    return matches;
  }

  private List<Column> candidates(String name) {
    Map<String, List<Column>> table = byName;
    if (table == null) {
      if (columns.size() <= MOST_SCANS || scans++ < MOST_SCANS) {
        return columns;
      }
      table = new HashMap<>();
      for (Column column : columns) {
        table
            .computeIfAbsent(column.name().toLowerCase(Locale.ROOT), key -> new ArrayList<>(1))
            .add(column);
      }
      byName = table;
    }
    return table.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
  }
}
