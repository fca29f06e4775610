package dev.glint.spi.catalog;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.spi.Evolving;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A catalog outside the warehouse, whose tables have one {@link TableFormat}. It has no
 * transactions, so each change commits at once. Its databases nest, as {@link DatabaseName} says,
 * and its names keep their letter case.
 */
@Evolving
public interface FormatCatalog extends Catalog, AutoCloseable {
  /** The databases directly inside one that must exist, or at the top for an empty name. */
  List<DatabaseDescription> databases(String parent);

  @Override
  default List<DatabaseDescription> databases() {
    return databases("");
  }

  /** The names of a database's tables, in order. None is opened. */
  List<String> tableNames(String database);

  @Override
  default List<CatalogObject> list(String database) {
    return tableNames(database).stream()
        .map(name -> find(new ObjectName(name(), database, name)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** As the settings have it. */
  String name();

  @Override
  default @Nullable CatalogObject find(ObjectName name) {
    return open(name, Map.of(), Semantics.DEFAULT);
  }

  @Override
  default @Nullable Table findTable(String id) {
    return null;
  }

  @Override
  default void createTable(TableDescription table, IfExists ifExists) {
    try (RowSink sink = createTableAs(table, ifExists, Semantics.DEFAULT)) {
      if (sink.begin()) {
        sink.commit(List.of());
      }
    }
  }

  @Override
  default void createView(StoredView view, IfExists ifExists) {
    throw GeneralErrors.unsupported("views in the catalog " + name());
  }

  @Override
  default List<Table> materializedViews() {
    return List.of();
  }

  @Override
  default RowSink refresh(Table view, TableDescription refreshed, Semantics semantics) {
    throw GeneralErrors.unsupported("views in the catalog " + name());
  }

  @Override
  void close();
}
