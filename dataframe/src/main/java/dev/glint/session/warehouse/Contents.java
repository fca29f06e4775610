package dev.glint.session.warehouse;

import dev.glint.session.catalog.DatabaseDescription;
import dev.glint.session.catalog.ObjectName;
import dev.glint.session.catalog.StoredView;
import dev.glint.session.catalog.TableDescription;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One version of a warehouse's catalog. A change makes a new one. */
record Contents(
    Map<String, DatabaseDescription> databases,
    Map<ObjectName, Contents.Table> tables,
    Map<ObjectName, StoredView> views) {
  /**
   * A table and, unless it has a location, its files in row order.
   *
   * @param id the name of its folder, which a rename keeps
   */
  record Table(String id, TableDescription description, List<File> files) {}

  /**
   * A Parquet file.
   *
   * @param path from the table's folder, with slashes
   * @param partition the text of each partition column's value, with timestamps in UTC
   */
  record File(String path, List<@Nullable String> partition) {}

  static Contents empty() {
    return new Contents(
        Map.of(DatabaseDescription.DEFAULT.name(), DatabaseDescription.DEFAULT),
        Map.of(),
        Map.of());
  }

  /** A copy whose maps can be changed. */
  Contents copy() {
    Comparator<ObjectName> byName =
        Comparator.comparing(ObjectName::database).thenComparing(ObjectName::name);
    Contents copy =
        new Contents(new TreeMap<>(databases), new TreeMap<>(byName), new TreeMap<>(byName));
    copy.tables.putAll(tables);
    copy.views.putAll(views);
    return copy;
  }

  @Nullable Table withId(String id) {
    return tables.values().stream().filter(table -> table.id().equals(id)).findFirst().orElse(null);
  }

  /** What tells the table or view of a name from any that replaces it; null if there is none. */
  @Nullable Object identity(ObjectName name) {
    Table table = tables.get(name);
    StoredView view = views.get(name);
    return table != null ? table.id() : view == null ? null : view.text().sql();
  }

  /** Every data file, from the folder of all tables. */
  Set<String> paths() {
    return tables.values().stream()
        .flatMap(table -> table.files().stream().map(file -> table.id() + "/" + file.path()))
        .collect(Collectors.toSet());
  }
}
