package dev.glint.iceberg;

import dev.glint.error.CatalogErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.FormatCatalog;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.catalog.Catalog;
import org.apache.iceberg.catalog.Namespace;
import org.apache.iceberg.catalog.SupportsNamespaces;
import org.apache.iceberg.catalog.TableIdentifier;
import org.apache.iceberg.exceptions.NoSuchNamespaceException;
import org.apache.iceberg.exceptions.NoSuchTableException;
import org.jspecify.annotations.Nullable;

/** One of the library's catalogs, as a session sees it. */
final class IcebergCatalog implements FormatCatalog {
  private static final String COMMENT = "comment";
  private static final String LOCATION = "location";

  private final String name;
  private final Catalog tables;
  private final SupportsNamespaces namespaces;
  private final IcebergFailures failures;

  IcebergCatalog(String name, Catalog tables, IcebergFailures failures) {
    this.name = name;
    this.tables = tables;
    this.namespaces = (SupportsNamespaces) tables;
    this.failures = failures;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<DatabaseDescription> databases(String parent) {
    return about(parent).call(() -> namespaces.listNamespaces(namespace(parent))).stream()
        .map(Namespace::toString)
        .sorted()
        .map(this::database)
        .toList();
  }

  @Override
  public DatabaseDescription database(String database) {
    Map<String, String> properties =
        new TreeMap<>(
            database.isEmpty()
                ? Map.of()
                : about(database)
                    .call(() -> namespaces.loadNamespaceMetadata(namespace(database))));
    String comment = properties.remove(COMMENT);
    String location = properties.remove(LOCATION);
    return new DatabaseDescription(database, Objects.toString(comment, ""), location, properties);
  }

  @Override
  public boolean hasDatabase(String database) {
    return database.isEmpty()
        || about(database).call(() -> namespaces.namespaceExists(namespace(database)));
  }

  @Override
  public List<String> tableNames(String database) {
    return database.isEmpty() && !(tables instanceof FolderCatalog)
        ? List.of()
        : about(database).call(() -> tables.listTables(namespace(database))).stream()
            .map(TableIdentifier::name)
            .sorted()
            .toList();
  }

  /**
   * A name that is no table's may be that of a table and a {@link SnapshotChoice#withSuffix
   * suffix}.
   */
  @Override
  public @Nullable Table open(ObjectName table, Map<String, String> options, Semantics semantics) {
    IcebergFailures own = failures.about(table);
    return own.<@Nullable Table>call(
        () -> {
          BaseTable found = load(identifier(table));
          Map<String, String> chosen =
              found != null ? options : SnapshotChoice.withSuffix(options, table.name());
          if (found == null && chosen != null && !table.database().isEmpty()) {
            found = load(TableIdentifier.parse(table.database()));
          }
          return found == null || chosen == null
              ? null
              : new IcebergTable(
                  table,
                  new TableAddress(IcebergFormat.NAME, found.location(), chosen),
                  found,
                  own,
                  semantics);
        });
  }

  private @Nullable BaseTable load(TableIdentifier table) {
    try {
      return tables.loadTable(table) instanceof BaseTable found ? found : null;
    } catch (NoSuchTableException | NoSuchNamespaceException absent) {
      return null;
    }
  }

  @Override
  public void createDatabase(DatabaseDescription database, boolean ifNotExists) {
    if (!hasDatabase(database.name())) {
      about(database.name())
          .run(() -> namespaces.createNamespace(namespace(database.name()), properties(database)));
    } else if (!ifNotExists) {
      throw CatalogErrors.databaseExists(name + "." + database.name());
    }
  }

  @Override
  public void alterDatabase(String database, UnaryOperator<DatabaseDescription> change) {
    DatabaseDescription old = database(database);
    Map<String, String> set = properties(change.apply(old));
    Set<String> removed = new HashSet<>(properties(old).keySet());
    removed.removeAll(set.keySet());
    set.entrySet().removeAll(properties(old).entrySet());
    if (!set.isEmpty()) {
      about(database).run(() -> namespaces.setProperties(namespace(database), set));
    }
    if (!removed.isEmpty()) {
      about(database).run(() -> namespaces.removeProperties(namespace(database), removed));
    }
  }

  /** As in Spark, CASCADE drops nothing inside a namespace. */
  @Override
  public void dropDatabase(String database, boolean ifExists, boolean cascade) {
    if (!database.isEmpty() && hasDatabase(database)) {
      about(database).run(() -> namespaces.dropNamespace(namespace(database)));
    } else if (!ifExists) {
      throw CatalogErrors.noSuchDatabase(name + "." + database);
    }
  }

  @Override
  public RowSink createTableAs(TableDescription table, IfExists ifExists, Semantics semantics) {
    return IcebergCreation.sink(
        tables, identifier(table.name()), table, ifExists, failures.about(table.name()));
  }

  @Override
  public void rename(ObjectName from, ObjectName to) {
    failures.about(to).run(() -> tables.renameTable(identifier(from), identifier(to)));
  }

  @Override
  public void drop(ObjectName table, boolean ifExists) {
    drop(table, ifExists, false);
  }

  @Override
  public void purge(ObjectName table, boolean ifExists) {
    drop(table, ifExists, true);
  }

  private void drop(ObjectName table, boolean ifExists, boolean purge) {
    if (!failures.about(table).call(() -> tables.dropTable(identifier(table), purge))
        && !ifExists) {
      throw CatalogErrors.noSuchTable(table.toString());
    }
  }

  @Override
  public void close() {
    try {
      ((Closeable) tables).close();
    } catch (IOException ignored) {
      // Only idle connections are left.
    }
  }

  private IcebergFailures about(String database) {
    return failures.about(database.isEmpty() ? name : name + "." + database);
  }

  private static Map<String, String> properties(DatabaseDescription database) {
    Map<String, String> all = new HashMap<>(database.properties());
    if (!database.comment().isEmpty()) {
      all.put(COMMENT, database.comment());
    }
    if (database.location() != null) {
      all.put(LOCATION, database.location());
    }
    return all;
  }

  private static Namespace namespace(String database) {
    return database.isEmpty() ? Namespace.empty() : Namespace.of(database.split("\\.", -1));
  }

  private static TableIdentifier identifier(ObjectName table) {
    return TableIdentifier.of(namespace(table.database()), table.name());
  }
}
