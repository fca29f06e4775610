package dev.glint.session.catalog;

import static java.util.Objects.requireNonNull;

import dev.glint.core.access.Internals;
import dev.glint.rdd.GlintContext;
import dev.glint.session.run.Execution;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * The warehouse of an engine that has no folder: nothing is written to disk, and all ends with it.
 */
public final class MemoryWarehouse implements Warehouse {
  private final GlintContext context;
  private final Map<String, DatabaseDescription> databases = new ConcurrentSkipListMap<>();
  private final Map<ObjectName, CatalogObject> objects = new ConcurrentHashMap<>();

  public MemoryWarehouse(GlintContext context) {
    this.context = context;
    databases.put(DatabaseDescription.DEFAULT.name(), DatabaseDescription.DEFAULT);
  }

  @Override
  public List<DatabaseDescription> databases() {
    return List.copyOf(databases.values());
  }

  @Override
  public @Nullable DatabaseDescription database(String name) {
    return databases.get(name);
  }

  @Override
  public void createDatabase(DatabaseDescription database) {
    databases.put(database.name(), database);
  }

  @Override
  public void dropDatabase(String name) {
    databases.remove(name);
  }

  @Override
  public List<CatalogObject> list(String database) {
    return objects.values().stream()
        .filter(object -> object.name().database().equals(database))
        .sorted(Comparator.comparing(object -> object.name().name()))
        .toList();
  }

  @Override
  public @Nullable CatalogObject find(ObjectName name) {
    return objects.get(name);
  }

  @Override
  public long putTable(TableDescription description, @Nullable Execution rows) {
    StoredTable table =
        description.location() == null
            ? new MemoryTable(description, Internals.budget(context))
            : new ExternalTable(description, context);
    long written = rows == null ? 0 : table.insert(rows, new WriteMode.Overwrite(Map.of()));
    free(objects.put(description.name(), table));
    return written;
  }

  @Override
  public void putView(StoredView view) {
    objects.put(view.name(), view);
  }

  @Override
  public void rename(ObjectName from, ObjectName to) {
    CatalogObject object = requireNonNull(objects.get(from));
    if (object instanceof MemoryTable table) {
      table.rename(to);
    } else if (object instanceof StoredTable table) {
      object = new ExternalTable(table.description().renamed(to), context);
    } else {
      object = ((StoredView) object).renamed(to);
    }
    objects.put(to, object);
    objects.remove(from);
  }

  @Override
  public void drop(ObjectName name) {
    free(objects.remove(name));
  }

  @Override
  public void close() {
    List.copyOf(objects.keySet()).forEach(this::drop);
  }

  private static void free(@Nullable CatalogObject object) {
    if (object instanceof MemoryTable table) {
      table.drop();
    }
  }
}
