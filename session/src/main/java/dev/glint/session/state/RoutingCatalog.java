package dev.glint.session.state;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.session.warehouse.FormatTable;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All of a session's catalogs as one. A table goes by its name's catalog, and a database by its
 * {@link DatabaseName#key key}. What has neither is the warehouse's.
 */
record RoutingCatalog(Catalog own, SessionState session) implements Catalog {
  @Override
  public List<DatabaseDescription> databases() {
    return own.databases();
  }

  @Override
  public DatabaseDescription database(String key) {
    DatabaseName place = place(key);
    return of(place).database(place.database());
  }

  @Override
  public boolean hasDatabase(String key) {
    DatabaseName place = place(key);
    return of(place).hasDatabase(place.database());
  }

  @Override
  public List<CatalogObject> list(String key) {
    DatabaseName place = place(key);
    List<CatalogObject> found = of(place).list(place.database());
    return place.isOwn()
        ? found
        : found.stream().<CatalogObject>map(table -> guarded((Table) table)).toList();
  }

  @Override
  public @Nullable CatalogObject find(ObjectName name) {
    return name.isOwn() ? own.find(name) : open(name, Map.of(), session.semantics());
  }

  @Override
  public @Nullable Table open(ObjectName name, Map<String, String> options, Semantics semantics) {
    Table table = of(name.namespace()).open(name, options, semantics);
    return table == null ? null : guarded(table);
  }

  @Override
  public @Nullable Table findTable(String id) {
    return own.findTable(id);
  }

  @Override
  public void createDatabase(DatabaseDescription database, boolean ifNotExists) {
    DatabaseName place = place(database.name());
    writable(place)
        .createDatabase(
            new DatabaseDescription(
                place.database(), database.comment(), database.location(), database.properties()),
            ifNotExists);
  }

  @Override
  public void alterDatabase(String key, UnaryOperator<DatabaseDescription> change) {
    DatabaseName place = place(key);
    writable(place).alterDatabase(place.database(), change);
  }

  @Override
  public void dropDatabase(String key, boolean ifExists, boolean cascade) {
    DatabaseName place = place(key);
    writable(place).dropDatabase(place.database(), ifExists, cascade);
  }

  @Override
  public void createTable(TableDescription table, IfExists ifExists) {
    writable(table.name().namespace()).createTable(table, ifExists);
  }

  @Override
  public RowSink createTableAs(TableDescription table, IfExists ifExists, Semantics semantics) {
    if (table.isMaterializedView() && !table.name().isOwn()) {
      throw GeneralErrors.unsupported("views in the catalog " + table.name().catalog());
    }
    return writable(table.name().namespace()).createTableAs(table, ifExists, semantics);
  }

  @Override
  public void createView(StoredView view, IfExists ifExists) {
    writable(view.name().namespace()).createView(view, ifExists);
  }

  @Override
  public List<Table> materializedViews() {
    return own.materializedViews();
  }

  @Override
  public RowSink refresh(Table view, TableDescription refreshed, Semantics semantics) {
    return own.refresh(view, refreshed, semantics);
  }

  @Override
  public void rename(ObjectName from, ObjectName to) {
    if (!from.catalog().equals(to.catalog())) {
      throw GeneralErrors.unsupported("moving " + from + " to another catalog");
    }
    writable(from.namespace()).rename(from, to);
  }

  @Override
  public void drop(ObjectName name, boolean ifExists) {
    writable(name.namespace()).drop(name, ifExists);
  }

  @Override
  public void purge(ObjectName name, boolean ifExists) {
    writable(name.namespace()).purge(name, ifExists);
  }

  @Override
  public List<StoredFunction> functions(String key) {
    return place(key).isOwn() ? own.functions(key) : List.of();
  }

  @Override
  public @Nullable StoredFunction findFunction(ObjectName name) {
    return name.isOwn() ? own.findFunction(name) : null;
  }

  @Override
  public void createFunction(StoredFunction function, IfExists ifExists) {
    writable(function.name().namespace()).createFunction(function, ifExists);
  }

  @Override
  public void dropFunction(ObjectName name, boolean ifExists) {
    writable(name.namespace()).dropFunction(name, ifExists);
  }

  /** The warehouse has the last word on a name with a dot that starts with no catalog. */
  private DatabaseName place(String key) {
    DatabaseName place = DatabaseName.ofKey(key);
    return place.isOwn() || session.catalogs().isDeclared(place.catalog())
        ? place
        : new DatabaseName(ObjectName.CATALOG, key);
  }

  private Catalog of(DatabaseName place) {
    return place.isOwn() ? own : session.formatCatalog(place.catalog());
  }

  private Catalog writable(DatabaseName place) {
    if (!place.isOwn()) {
      session.checkMayWrite("the catalog " + place.catalog());
    }
    return of(place);
  }

  private Table guarded(Table table) {
    return FormatTable.atPath(table, session.storage(), session::checkMayWrite);
  }
}
