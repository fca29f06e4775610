package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.core.files.Locations;
import dev.glint.error.WarehouseErrors;
import dev.glint.rdd.GlintContext;
import dev.glint.session.catalog.CatalogObject;
import dev.glint.session.catalog.DatabaseDescription;
import dev.glint.session.catalog.ExternalTable;
import dev.glint.session.catalog.ObjectName;
import dev.glint.session.catalog.StoredTable;
import dev.glint.session.catalog.StoredView;
import dev.glint.session.catalog.TableDescription;
import dev.glint.session.catalog.Warehouse;
import dev.glint.session.catalog.WriteMode;
import dev.glint.session.run.Execution;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The warehouse that {@code spark.sql.warehouse.dir} names. Opening it and reading write nothing.
 */
public final class FolderWarehouse implements Warehouse {
  private final CatalogFile catalog;
  private final GlintContext context;

  /** A table is one object for as long as it lives, by its id. */
  private final Map<String, StoredTable> tables = new ConcurrentHashMap<>();

  /** So is a view, by its value. */
  private final Map<StoredView, StoredView> views = new ConcurrentHashMap<>();

  public FolderWarehouse(String location, GlintContext context) {
    this.catalog = new CatalogFile(Locations.toPath(location));
    this.context = context;
    catalog.read();
  }

  @Override
  public List<DatabaseDescription> databases() {
    return List.copyOf(catalog.read().databases().values());
  }

  @Override
  public @Nullable DatabaseDescription database(String name) {
    return catalog.read().databases().get(name);
  }

  @Override
  public void createDatabase(DatabaseDescription database) {
    catalog.change(
        contents ->
            expect(
                contents.databases().putIfAbsent(database.name(), database) == null,
                database.name()));
  }

  @Override
  public void dropDatabase(String name) {
    catalog.change(
        contents -> {
          expect(names(contents, name).isEmpty(), name);
          contents.databases().remove(name);
        });
  }

  @Override
  public List<CatalogObject> list(String database) {
    Contents contents = catalog.read();
    return names(contents, database).stream()
        .map(name -> requireNonNull(find(contents, name)))
        .toList();
  }

  @Override
  public @Nullable CatalogObject find(ObjectName name) {
    return find(catalog.read(), name);
  }

  @Override
  public long putTable(TableDescription description, @Nullable Execution rows) {
    Contents.Table table = new Contents.Table(UUID.randomUUID().toString(), description, List.of());
    WriteMode overwrite = new WriteMode.Overwrite(Map.of());
    long[] count = new long[1];
    change(
        List.of(description.name()),
        contents -> {
          contents.tables().put(description.name(), table);
          if (rows != null) {
            count[0] =
                description.location() == null
                    ? FolderTable.write(catalog, contents, table, rows, overwrite)
                    : new ExternalTable(description, context).insert(rows, overwrite);
          }
        });
    return count[0];
  }

  @Override
  public void putView(StoredView view) {
    change(List.of(view.name()), contents -> contents.views().put(view.name(), view));
  }

  @Override
  public void rename(ObjectName from, ObjectName to) {
    change(
        List.of(from, to),
        contents -> {
          Contents.Table table = contents.tables().remove(from);
          if (table != null) {
            contents
                .tables()
                .put(
                    to,
                    new Contents.Table(table.id(), table.description().renamed(to), table.files()));
          } else {
            contents.views().put(to, requireNonNull(contents.views().remove(from)).renamed(to));
          }
        });
  }

  @Override
  public void drop(ObjectName name) {
    change(
        List.of(name),
        contents -> {
          contents.tables().remove(name);
          contents.views().remove(name);
        });
  }

  @Override
  public void close() {
    catalog.close();
  }

  /**
   * The caller has checked the names, which another process may change before the turn to write
   * comes.
   */
  private void change(List<ObjectName> names, CatalogFile.Change change) {
    Contents seen = catalog.read();
    catalog.change(
        contents -> {
          for (ObjectName name : names) {
            expect(
                contents.databases().containsKey(name.database())
                    && Objects.equals(seen.identity(name), contents.identity(name)),
                name.toString());
          }
          change.apply(contents);
        });
    Contents now = catalog.read();
    tables
        .keySet()
        .retainAll(
            now.tables().values().stream().map(Contents.Table::id).collect(Collectors.toSet()));
    views.keySet().retainAll(Set.copyOf(now.views().values()));
  }

  private static void expect(boolean unchanged, String name) {
    if (!unchanged) {
      throw WarehouseErrors.changedMeanwhile(name);
    }
  }

  private static List<ObjectName> names(Contents contents, String database) {
    return Stream.concat(contents.tables().keySet().stream(), contents.views().keySet().stream())
        .filter(name -> name.database().equals(database))
        .sorted(Comparator.comparing(ObjectName::name))
        .toList();
  }

  private @Nullable CatalogObject find(Contents contents, ObjectName name) {
    Contents.Table table = contents.tables().get(name);
    if (table == null) {
      StoredView view = contents.views().get(name);
      return view == null ? null : views.computeIfAbsent(view, first -> first);
    }
    return tables.compute(
        table.id(),
        (id, known) -> {
          if (table.description().location() != null) {
            return known != null && known.name().equals(name)
                ? known
                : new ExternalTable(table.description(), context);
          }
          return known instanceof FolderTable managed
              ? managed.at(table)
              : new FolderTable(catalog, table);
        });
  }
}
