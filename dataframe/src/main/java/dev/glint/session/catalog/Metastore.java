package dev.glint.session.catalog;

import dev.glint.error.CatalogErrors;
import dev.glint.session.run.Caches;
import dev.glint.session.run.Execution;
import dev.glint.syntax.Statement.IfExists;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The rules for changing a warehouse: what must exist, what must not, and which cached results a
 * change makes stale.
 */
public final class Metastore {
  /** The database that global temporary views appear in. */
  public static final String GLOBAL_TEMP = "global_temp";

  private final Warehouse warehouse;
  private final Caches caches;

  public Metastore(Warehouse warehouse, Caches caches) {
    this.warehouse = warehouse;
    this.caches = caches;
  }

  public List<DatabaseDescription> databases() {
    return warehouse.databases();
  }

  public boolean hasDatabase(String name) {
    return warehouse.database(name.toLowerCase(Locale.ROOT)) != null;
  }

  /** A database that must exist. */
  public DatabaseDescription database(String name) {
    DatabaseDescription database = warehouse.database(name.toLowerCase(Locale.ROOT));
    if (database == null) {
      throw name.equalsIgnoreCase(GLOBAL_TEMP)
          ? CatalogErrors.reservedDatabase(name)
          : CatalogErrors.noSuchDatabase(name);
    }
    return database;
  }

  public List<CatalogObject> list(String database) {
    return warehouse.list(database(database).name());
  }

  public @Nullable CatalogObject find(ObjectName name) {
    return warehouse.find(name);
  }

  /** A table or view that must exist. */
  public CatalogObject get(ObjectName name) {
    CatalogObject object = find(name);
    if (object == null) {
      throw CatalogErrors.noSuchTable(name.toString());
    }
    return object;
  }

  public synchronized void createDatabase(DatabaseDescription database, boolean ifNotExists) {
    checkName(database.name());
    if (database.name().equals(GLOBAL_TEMP)) {
      throw CatalogErrors.reservedDatabase(GLOBAL_TEMP);
    } else if (!hasDatabase(database.name())) {
      warehouse.createDatabase(database);
    } else if (!ifNotExists) {
      throw CatalogErrors.databaseExists(database.name());
    }
  }

  public synchronized void dropDatabase(String name, boolean ifExists, boolean cascade) {
    if (ifExists && !hasDatabase(name)) {
      return;
    }
    String key = database(name).name();
    if (key.equals(DatabaseDescription.DEFAULT.name())) {
      throw CatalogErrors.dropDefaultDatabase();
    }
    List<CatalogObject> objects = warehouse.list(key);
    if (!cascade && !objects.isEmpty()) {
      throw CatalogErrors.databaseNotEmpty(key);
    }
    objects.forEach(this::drop);
    warehouse.dropDatabase(key);
  }

  /** Returns how many rows were written. */
  public synchronized long createTable(
      TableDescription table, IfExists ifExists, @Nullable Execution rows) {
    CatalogObject old = claim(table.name(), ifExists);
    if (old != null && ifExists == IfExists.IGNORE) {
      return 0;
    } else if (old instanceof StoredView) {
      throw CatalogErrors.expectedTable(table.name().toString(), "REPLACE TABLE");
    }
    long written = warehouse.putTable(table, rows);
    forget(old);
    return written;
  }

  public synchronized void createView(StoredView view, IfExists ifExists) {
    CatalogObject old = claim(view.name(), ifExists);
    if (old != null && ifExists == IfExists.IGNORE) {
      return;
    } else if (old instanceof StoredTable) {
      throw CatalogErrors.expectedView(view.name().toString(), "CREATE OR REPLACE VIEW");
    }
    warehouse.putView(view);
    forget(old);
  }

  /** Returns how many rows were written. */
  public long insert(StoredTable table, Execution rows, WriteMode mode) {
    long written = table.insert(rows, mode);
    caches.invalidate(source -> source == table.source());
    return written;
  }

  public synchronized void rename(CatalogObject object, ObjectName to) {
    claim(to, IfExists.FAIL);
    warehouse.rename(get(object.name()).name(), to);
    if (find(to) != object) {
      forget(object);
    }
  }

  public synchronized void drop(CatalogObject object) {
    CatalogObject current = get(object.name());
    warehouse.drop(current.name());
    forget(current);
  }

  public void close() {
    warehouse.close();
  }

  /** What has the name now, if that may be so. */
  private @Nullable CatalogObject claim(ObjectName name, IfExists ifExists) {
    checkName(name.name());
    database(name.database());
    CatalogObject old = find(name);
    if (old != null && ifExists == IfExists.FAIL) {
      throw CatalogErrors.tableExists(name.toString());
    }
    return old;
  }

  private void forget(@Nullable CatalogObject object) {
    if (object instanceof StoredTable table) {
      caches.removeReaders(table.source());
    }
    if (object != null) {
      caches.removeDependents(object);
    }
  }

  /** Names become the names of folders, so they hold nothing that a path gives a meaning to. */
  private static void checkName(String name) {
    if (name.isEmpty()
        || !name.codePoints().allMatch(c -> c == '_' || Character.isLetterOrDigit(c))) {
      throw CatalogErrors.invalidName(name);
    }
  }
}
