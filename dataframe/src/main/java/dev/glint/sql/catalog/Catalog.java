package dev.glint.sql.catalog;

import dev.glint.rdd.StorageLevel;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import dev.glint.sql.types.StructType;
import java.util.Map;

/**
 * The databases, tables, views and functions that a session sees. Get it from {@code
 * session.catalog()}.
 *
 * <p>Names are written as in SQL, and may be qualified. In a pattern, {@code *} is any text and
 * {@code |} parts alternatives. Asking for something that does not exist throws an {@link
 * dev.glint.sql.AnalysisException}. It is not for programs to implement: later releases may add
 * methods.
 */
public interface Catalog {
  /** At first that of {@code spark.sql.defaultCatalog}, or else {@code spark_catalog}. */
  String currentCatalog();

  /** Takes {@code spark_catalog}, or one that a setting {@code spark.sql.catalog.NAME} declares. */
  void setCurrentCatalog(String name);

  /** The one catalog, if its name matches. */
  Dataset<CatalogMetadata> listCatalogs(String pattern);

  /** The one catalog. */
  default Dataset<CatalogMetadata> listCatalogs() {
    return listCatalogs("*");
  }

  /** The database in which names are looked up. */
  String currentDatabase();

  /** As {@code USE}. */
  void setCurrentDatabase(String name);

  /** The databases whose names match. */
  Dataset<Database> listDatabases(String pattern);

  /** All databases. */
  default Dataset<Database> listDatabases() {
    return listDatabases("*");
  }

  /** A database. */
  Database getDatabase(String name);

  /** Whether there is such a database. */
  boolean databaseExists(String name);

  /** As {@code CREATE DATABASE}. */
  default void createDatabase(String name, boolean ifNotExists) {
    createDatabase(name, ifNotExists, Map.of());
  }

  /** As {@code CREATE DATABASE ... WITH DBPROPERTIES}. */
  void createDatabase(String name, boolean ifNotExists, Map<String, String> properties);

  /** As {@code DROP DATABASE}. */
  void dropDatabase(String name, boolean ifExists, boolean cascade);

  /** The tables and views of a database, and the temporary views, whose names match. */
  Dataset<Table> listTables(String database, String pattern);

  /** The tables and views of a database, and the temporary views. */
  default Dataset<Table> listTables(String database) {
    return listTables(database, "*");
  }

  /** The tables and views of the current database, and the temporary views. */
  default Dataset<Table> listTables() {
    return listTables(currentDatabase());
  }

  /** The views of a database, and the temporary views, whose names match. */
  Dataset<Table> listViews(String database, String pattern);

  /** The views of a database, and the temporary views. */
  default Dataset<Table> listViews(String database) {
    return listViews(database, "*");
  }

  /** The views of the current database, and the temporary views. */
  default Dataset<Table> listViews() {
    return listViews(currentDatabase());
  }

  /** A table or a view. */
  Table getTable(String name);

  /** A table or a view of a database. */
  default Table getTable(String database, String name) {
    return getTable(qualified(database, name));
  }

  /** Whether there is such a table or view. */
  boolean tableExists(String name);

  /** Whether a database has such a table or view. */
  default boolean tableExists(String database, String name) {
    return tableExists(qualified(database, name));
  }

  /** The columns of a table or a view. */
  Dataset<Column> listColumns(String table);

  /** The columns of a table or a view of a database. */
  default Dataset<Column> listColumns(String database, String table) {
    return listColumns(qualified(database, table));
  }

  /** What {@code TBLPROPERTIES} gave a table. */
  Map<String, String> getTableProperties(String table);

  /** The result of {@code SHOW PARTITIONS}. */
  Dataset<TablePartition> listPartitions(String table);

  /** The result of {@code SHOW CREATE TABLE}, with or without {@code AS SERDE}. */
  String getCreateTableString(String table, boolean asSerde);

  /** Runs {@code ANALYZE TABLE ... COMPUTE STATISTICS}, with or without {@code NOSCAN}. */
  void analyzeTable(String table, boolean noScan);

  /**
   * Creates a table, and returns it. With the option {@code path} it is external.
   *
   * @param schema empty to infer it from the files
   */
  default Dataset<Row> createTable(
      String name, String format, StructType schema, Map<String, String> options) {
    return createTable(name, format, schema, "", options);
  }

  /** {@link #createTable(String, String, StructType, Map)}, with a comment unless that is empty. */
  Dataset<Row> createTable(
      String name, String format, StructType schema, String comment, Map<String, String> options);

  /** {@link #createTable(String, String, Map)}, with a comment unless that is empty. */
  default Dataset<Row> createTable(
      String name, String format, String comment, Map<String, String> options) {
    return createTable(name, format, new StructType(), comment, options);
  }

  /** Creates a table over the files that the option {@code path} names. */
  default Dataset<Row> createTable(String name, String format, Map<String, String> options) {
    return createTable(name, format, new StructType(), options);
  }

  /** Creates a table over files. */
  default Dataset<Row> createTable(String name, String path, String format) {
    return createTable(name, format, Map.of("path", path));
  }

  /** Creates a table over files of the default format. */
  Dataset<Row> createTable(String name, String path);

  /** As {@code TRUNCATE TABLE}. */
  void truncateTable(String name);

  /**
   * As {@code DROP TABLE}. The files of a table that is not external are always deleted at once.
   */
  void dropTable(String name, boolean ifExists, boolean purge);

  /** As {@code DROP VIEW}. */
  void dropView(String name, boolean ifExists);

  /** Drops a temporary view, and returns whether there was one. */
  boolean dropTempView(String name);

  /** Drops a global temporary view, and returns whether there was one. */
  boolean dropGlobalTempView(String name);

  /** All functions, the built-in and the registered ones. */
  default Dataset<Function> listFunctions() {
    return listFunctions(currentDatabase());
  }

  /** All functions: they are the same in every database. */
  default Dataset<Function> listFunctions(String database) {
    return listFunctions(database, "*");
  }

  /** The functions whose names match. */
  Dataset<Function> listFunctions(String database, String pattern);

  /** A function. */
  Function getFunction(String name);

  /** Whether there is such a function. */
  boolean functionExists(String name);

  /** A function of a database. Glint keeps none there, so this throws. */
  default Function getFunction(String database, String name) {
    return getFunction(qualified(database, name));
  }

  /** Whether a database has such a function; built-in and registered ones are in none. */
  default boolean functionExists(String database, String name) {
    return functionExists(qualified(database, name));
  }

  /** Whether a table or view is cached. */
  boolean isCached(String table);

  /** As {@code CACHE LAZY TABLE}. */
  default void cacheTable(String table) {
    cacheTable(table, StorageLevel.MEMORY_AND_DISK);
  }

  /** As {@code CACHE LAZY TABLE}, at a storage level. */
  void cacheTable(String table, StorageLevel level);

  /** As {@code UNCACHE TABLE}. */
  void uncacheTable(String table);

  /** Frees every cached table and Dataset. */
  void clearCache();

  /** Looks at a table's files again, after something else has changed them. */
  void refreshTable(String table);

  /** Drops the cached rows that were read from a path. */
  void refreshByPath(String path);

  /** The same as {@link #refreshTable}: partitions are found from the folders. */
  default void recoverPartitions(String table) {
    refreshTable(table);
  }

  private static String qualified(String database, String name) {
    return "`" + database.replace("`", "``") + "`.`" + name.replace("`", "``") + "`";
  }
}
