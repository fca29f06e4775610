package dev.glint.session.catalog;

import dev.glint.session.run.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where databases, tables and views are kept. Each change is all or nothing. {@link Metastore} has
 * checked a change before it arrives, and makes one at a time; reads may come from any thread.
 */
public interface Warehouse extends AutoCloseable {
  /** In the order of their names; {@link DatabaseDescription#DEFAULT} is always there. */
  List<DatabaseDescription> databases();

  @Nullable DatabaseDescription database(String name);

  void createDatabase(DatabaseDescription database);

  /** Drops a database that is empty. */
  void dropDatabase(String name);

  /** The tables and views of a database, in the order of their names. */
  List<CatalogObject> list(String database);

  @Nullable CatalogObject find(ObjectName name);

  /**
   * Makes a table with the given rows or none, in place of the table of that name if there is one.
   * The rows may come from that table. Returns how many there were.
   */
  long putTable(TableDescription table, @Nullable Execution rows);

  /** Stores a view, in place of the view of that name if there is one. */
  void putView(StoredView view);

  void rename(ObjectName from, ObjectName to);

  /** Drops a view or a table, with its rows unless it is external. */
  void drop(ObjectName name);

  @Override
  void close();
}
