package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds columns by name. A wide list that is searched often gets a hash table. */
final class ColumnIndex {
  private static final int MAX_SCANS = 8;

  private final List<ScopeColumn> columns;
  private volatile @Nullable NamePositions byName;

  /** Only a heuristic, so threads need not agree on it. */
  private int scans;

  ColumnIndex(List<ScopeColumn> columns) {
    this.columns = columns;
  }

  /** The index of a list that has the same names as this one, and perhaps more at its end. */
  ColumnIndex grownTo(List<ScopeColumn> longer) {
    ColumnIndex grown = new ColumnIndex(longer);
    NamePositions table = byName;
    for (int i = columns.size(); table != null && i < longer.size(); i++) {
      table = table.append(longer.get(i).name(), i) ? table : null;
    }
    grown.byName = table;
    grown.scans = byName == null ? scans : 0;
    return grown;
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
  @OutOfLine
  Namespace.@Nullable Match find(List<String> name, int minQualifierParts, boolean caseSensitive) {
    for (int parts = name.size() - 1; parts >= minQualifierParts; parts--) {
      List<String> qualifier = name.subList(0, parts);
      List<ScopeColumn> matches = named(name.get(parts), caseSensitive);
      matches.removeIf(column -> !qualifies(qualifier, column.qualifier(), caseSensitive));
      for (ScopeColumn other : matches) {
        if (!other.attribute().equals(matches.get(0).attribute())) {
          throw NameErrors.ambiguousColumn(
              name, matches.stream().map(ScopeColumn::qualifiedName).toList());
        }
      }
      if (!matches.isEmpty()) {
        return new Namespace.Match(matches.get(0), parts + 1);
      }
    }
    return null;
  }

  /** A new list of all columns with a name. */
  List<ScopeColumn> named(String name, boolean caseSensitive) {
    List<ScopeColumn> matches = new ArrayList<>(1);
    for (int position : positions(name, caseSensitive)) {
      matches.add(columns.get(position));
    }
    return matches;
  }

  /** Where the columns with a name are. */
  List<Integer> positions(String name, boolean caseSensitive) {
    NamePositions table = byName;
    if (table == null && columns.size() > MAX_SCANS && scans++ >= MAX_SCANS) {
      table = new NamePositions(columns);
      byName = table;
    }
    List<Integer> candidates = table == null ? null : table.of(name);
    int count = candidates == null ? columns.size() : candidates.size();
    List<Integer> found = new ArrayList<>(1);
    for (int i = 0; i < count; i++) {
      int position = candidates == null ? i : candidates.get(i);
      if (position < columns.size() && same(columns.get(position).name(), name, caseSensitive)) {
        found.add(position);
      }
    }
    return found;
  }
}
