package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CatalogErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.formats.output.WriteMode;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The warehouse as one transaction sees it. */
record WarehouseCatalog(Warehouse warehouse, Transaction transaction) implements Catalog {
  @Override
  public List<DatabaseDescription> databases() {
    return List.copyOf(transaction.contents().databases().values());
  }

  @Override
  public DatabaseDescription database(String name) {
    return DefinitionEdits.database(transaction.contents(), name);
  }

  @Override
  public boolean hasDatabase(String name) {
    return transaction.contents().databases().containsKey(name.toLowerCase(Locale.ROOT));
  }

  @Override
  public List<CatalogObject> list(String database) {
    return transaction.contents().names(database(database).name()).stream()
        .map(name -> requireNonNull(find(name)))
        .toList();
  }

  @Override
  public @Nullable CatalogObject find(ObjectName name) {
    WarehouseVersion contents = transaction.contents();
    TableVersion table = contents.table(name);
    return table != null ? table(table) : contents.views().get(name);
  }

  @Override
  public @Nullable Table findTable(String id) {
    TableVersion table = transaction.contents().tables().get(id);
    return table == null ? null : table(table);
  }

  @Override
  public void createDatabase(DatabaseDescription database, boolean ifNotExists) {
    transaction.make(DefinitionEdits.createDatabase(database, ifNotExists));
  }

  @Override
  public void alterDatabase(String name, UnaryOperator<DatabaseDescription> change) {
    transaction.make(DefinitionEdits.alterDatabase(name, change));
  }

  @Override
  public void dropDatabase(String name, boolean ifExists, boolean cascade) {
    transaction.make(DefinitionEdits.dropDatabase(name, ifExists, cascade));
  }

  @Override
  public void createTable(TableDescription table, IfExists ifExists) {
    transaction.make(DefinitionEdits.createTable(UUID.randomUUID().toString(), table, ifExists));
  }

  @Override
  public RowSink createTableAs(
      TableDescription description, IfExists ifExists, Semantics semantics) {
    TableVersion table = new TableVersion(UUID.randomUUID().toString(), description);
    Edit creation = DefinitionEdits.createTable(table.id(), description, ifExists);
    if (description.isManaged()) {
      return new ManagedTable(transaction, table, false).create(creation, semantics);
    }
    // Spark also overwrites files under IF NOT EXISTS.
    boolean overwrites =
        ifExists == IfExists.REPLACE
            || (description.location() != null
                && (ifExists == IfExists.IGNORE
                    || semantics.flag("spark.sql.legacy.allowNonEmptyLocationInCTAS", false)));
    return new ExternalTable(warehouse, transaction, table)
        .create(
            creation,
            overwrites ? new WriteMode.Overwrite(Map.of()) : new WriteMode.Fill(),
            semantics);
  }

  @Override
  public void createView(StoredView view, IfExists ifExists) {
    transaction.make(DefinitionEdits.createView(view, ifExists));
  }

  @Override
  public List<Table> materializedViews() {
    return transaction.contents().materializedViews().stream()
        .map(id -> requireNonNull(findTable(id)))
        .toList();
  }

  @Override
  public RowSink refresh(Table view, TableDescription refreshed, Semantics semantics) {
    TableVersion table = transaction.contents().tables().get(view.id());
    if (table == null) {
      throw CatalogErrors.noSuchTable(view.name().toString());
    }
    return new ManagedTable(transaction, table.describedAs(refreshed, table.history()), false)
        .refresh(semantics);
  }

  @Override
  public void rename(ObjectName from, ObjectName to) {
    transaction.make(DefinitionEdits.rename(from, to));
  }

  @Override
  public void drop(ObjectName name, boolean ifExists) {
    transaction.make(DefinitionEdits.drop(name, ifExists));
  }

  @Override
  public List<StoredFunction> functions(String database) {
    return transaction.contents().functions(database(database).name());
  }

  @Override
  public @Nullable StoredFunction findFunction(ObjectName name) {
    return transaction.contents().functions().get(name);
  }

  @Override
  public void createFunction(StoredFunction function, IfExists ifExists) {
    transaction.make(DefinitionEdits.createFunction(function, ifExists));
  }

  @Override
  public void dropFunction(ObjectName name, boolean ifExists) {
    transaction.make(DefinitionEdits.dropFunction(name, ifExists));
  }

  private Table table(TableVersion version) {
    if (version.description().properties().containsKey(FormatTable.KEY)) {
      return FormatTable.registered(version, transaction);
    }
    return version.description().isManaged()
        ? new ManagedTable(transaction, version, warehouse.store.inFiles())
        : new ExternalTable(warehouse, transaction, version);
  }
}
