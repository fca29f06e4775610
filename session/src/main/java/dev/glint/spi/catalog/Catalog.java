package dev.glint.spi.catalog;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.spi.Evolving;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Databases, tables and views, as one transaction sees them: as they were at one moment, with its
 * own changes. Others see those changes when it commits. A change that is refused throws an error
 * of the catalogue, and leaves no trace.
 */
@Evolving
public interface Catalog {
  /** In the order of their names; {@link DatabaseDescription#DEFAULT} is always there. */
  List<DatabaseDescription> databases();

  /** The database of a name in any letter case, which must exist. */
  DatabaseDescription database(String name);

  boolean hasDatabase(String name);

  /** The tables and views of a database that must exist, in the order of their names. */
  List<CatalogObject> list(String database);

  @Nullable CatalogObject find(ObjectName name);

  /** The table of a {@link FormatCatalog} under the options of a {@link TableAddress}, or null. */
  default @Nullable Table open(ObjectName name, Map<String, String> options, Semantics semantics) {
    return null;
  }

  /** The table that has an {@link Table#id id}, whatever it is called now; null if it is gone. */
  @Nullable Table findTable(String id);

  void createDatabase(DatabaseDescription database, boolean ifNotExists);

  /** Gives a database that must exist another comment, location or properties. */
  default void alterDatabase(String name, UnaryOperator<DatabaseDescription> change) {
    throw GeneralErrors.unsupported("altering the database " + name);
  }

  void dropDatabase(String name, boolean ifExists, boolean cascade);

  /** Makes a table, which is empty unless its rows lie elsewhere. */
  void createTable(TableDescription table, IfExists ifExists);

  /** The sink whose commit makes a table together with its rows. */
  RowSink createTableAs(TableDescription table, IfExists ifExists, Semantics semantics);

  void createView(StoredView view, IfExists ifExists);

  /** The materialized views of all databases. It costs nothing if there are none. */
  List<Table> materializedViews();

  /**
   * The sink whose commit gives a materialized view other rows, together with their description. It
   * fails with SQLSTATE 40001 if the view has been dropped, replaced or renamed meanwhile.
   */
  RowSink refresh(Table view, TableDescription refreshed, Semantics semantics);

  void rename(ObjectName from, ObjectName to);

  /** Drops a view or a table, with its rows unless they lie elsewhere. */
  void drop(ObjectName name, boolean ifExists);

  /** As {@link #drop}, but a catalog that would leave a table's files behind deletes them. */
  default void purge(ObjectName name, boolean ifExists) {
    drop(name, ifExists);
  }

  /** The functions of a database that must exist, in the order of their names. */
  default List<StoredFunction> functions(String database) {
    return List.of();
  }

  /** Functions have names of their own, so one may share a table's. */
  default @Nullable StoredFunction findFunction(ObjectName name) {
    return null;
  }

  default void createFunction(StoredFunction function, IfExists ifExists) {
    throw GeneralErrors.unsupported("functions in this catalog");
  }

  default void dropFunction(ObjectName name, boolean ifExists) {
    throw GeneralErrors.unsupported("functions in this catalog");
  }
}
