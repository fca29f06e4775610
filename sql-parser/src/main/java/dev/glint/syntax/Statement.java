package dev.glint.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One SQL statement as written. SCHEMA and NAMESPACE are other words for DATABASE. */
public sealed interface Statement {
  /** What CREATE does when the name is taken: nothing stated, IF NOT EXISTS, or OR REPLACE. */
  enum IfExists {
    FAIL,
    IGNORE,
    REPLACE
  }

  /** Where a view lives. */
  enum ViewScope {
    STORED,
    TEMPORARY,
    GLOBAL_TEMPORARY
  }

  /** A statement that only reads. */
  record Query(Relation relation) implements Statement {}

  /** EXPLAIN. */
  record Explain(Mode mode, Statement statement) implements Statement {
    /** The word after EXPLAIN. */
    public enum Mode {
      SIMPLE,
      EXTENDED,
      FORMATTED,
      COST,
      CODEGEN,
      ANALYZE
    }
  }

  /**
   * CREATE TABLE, with or without AS.
   *
   * @param mustExist true for REPLACE TABLE, as opposed to CREATE OR REPLACE TABLE
   */
  record CreateTable(
      QualifiedName name,
      IfExists ifExists,
      boolean mustExist,
      TableDefinition definition,
      @Nullable Relation query)
      implements Statement {}

  /** CREATE TABLE name LIKE source; the definition has no columns. */
  record CreateTableLike(
      QualifiedName name, IfExists ifExists, QualifiedName source, TableDefinition definition)
      implements Statement {}

  /**
   * CREATE VIEW ... AS query.
   *
   * @param columns empty when not stated
   * @param querySql the text of the query, which is what a catalog stores
   */
  record CreateView(
      QualifiedName name,
      IfExists ifExists,
      ViewScope scope,
      List<ViewColumn> columns,
      @Nullable String comment,
      Map<String, String> properties,
      Relation query,
      String querySql)
      implements Statement {}

  /** An item of the column list of CREATE VIEW. */
  record ViewColumn(String name, @Nullable String comment) {}

  /** CREATE TEMPORARY VIEW name [(columns)] USING format OPTIONS (...). */
  record CreateViewUsing(
      QualifiedName name, IfExists ifExists, ViewScope scope, TableDefinition definition)
      implements Statement {}

  /** ALTER VIEW name AS query. */
  record AlterView(QualifiedName name, Relation query, String querySql) implements Statement {}

  /** CREATE DATABASE. */
  record CreateDatabase(
      QualifiedName name,
      IfExists ifExists,
      @Nullable String comment,
      @Nullable String location,
      Map<String, String> properties)
      implements Statement {}

  /** DROP TABLE. */
  record DropTable(QualifiedName name, boolean ifExists) implements Statement {}

  /** DROP VIEW. */
  record DropView(QualifiedName name, boolean ifExists) implements Statement {}

  /** DROP DATABASE. */
  record DropDatabase(QualifiedName name, boolean ifExists, boolean cascade) implements Statement {}

  /** DROP [TEMPORARY] FUNCTION. */
  record DropFunction(QualifiedName name, boolean ifExists, boolean temporary)
      implements Statement {}

  /** ALTER TABLE or, when {@code view}, ALTER VIEW ... RENAME TO. */
  record RenameTable(QualifiedName from, QualifiedName to, boolean view) implements Statement {}

  /** TRUNCATE TABLE. */
  record Truncate(QualifiedName table, List<PartitionValue> partition) implements Statement {}

  /** ALTER TABLE ... DROP PARTITION. */
  record DropPartitions(QualifiedName table, List<List<PartitionValue>> partitions)
      implements Statement {}

  /** REPAIR TABLE, and ALTER TABLE with RECOVER PARTITIONS or ADD PARTITION. */
  record RecoverPartitions(QualifiedName table, List<List<PartitionValue>> added)
      implements Statement {}

  /**
   * INSERT INTO or INSERT OVERWRITE. A WITH before the INSERT has moved into the query.
   *
   * @param columns empty when not stated
   */
  record Insert(
      QualifiedName table,
      boolean overwrite,
      List<PartitionValue> partition,
      List<String> columns,
      boolean byName,
      Relation query)
      implements Statement {}

  /** An item of {@code PARTITION (a = 1, b)}; without a value, the query gives one. */
  record PartitionValue(String column, @Nullable Expr value) {}

  /** INSERT OVERWRITE DIRECTORY. */
  record InsertDirectory(
      @Nullable String path, String format, Map<String, String> options, Relation query)
      implements Statement {}

  /** FROM source INSERT ... INSERT ...: each is an {@link Insert} or an {@link InsertDirectory}. */
  record InsertMany(List<Statement> inserts) implements Statement {}

  /** USE [DATABASE] name. */
  record Use(QualifiedName database) implements Statement {}

  /** SET key = value. */
  record SetSetting(String key, String value) implements Statement {}

  /** SET TIME ZONE, with an interval as {@code +HH:MM[:SS]}; null is LOCAL. */
  record SetTimeZone(@Nullable String zone) implements Statement {}

  /** SET key; or SET alone, when the key is null; or SET -v, when {@code verbose}. */
  record ShowSettings(@Nullable String key, boolean verbose) implements Statement {}

  /** RESET key, or RESET alone. */
  record Reset(@Nullable String key) implements Statement {}

  /** SHOW CATALOGS. */
  record ShowCatalogs(@Nullable String pattern) implements Statement {}

  /** SHOW DATABASES. */
  record ShowDatabases(@Nullable QualifiedName within, @Nullable String pattern)
      implements Statement {}

  /** SHOW CURRENT DATABASE. */
  record ShowCurrentDatabase() implements Statement {}

  /** SHOW TABLES. */
  record ShowTables(@Nullable QualifiedName database, @Nullable String pattern)
      implements Statement {}

  /** SHOW VIEWS. */
  record ShowViews(@Nullable QualifiedName database, @Nullable String pattern)
      implements Statement {}

  /** SHOW COLUMNS; a database that is stated apart has joined the table's name. */
  record ShowColumns(QualifiedName table) implements Statement {}

  /** SHOW [ALL | USER | SYSTEM] FUNCTIONS. */
  record ShowFunctions(
      boolean user, boolean system, @Nullable QualifiedName database, @Nullable String pattern)
      implements Statement {
    public ShowFunctions(boolean user, boolean system, @Nullable String pattern) {
      this(user, system, null, pattern);
    }
  }

  /** SHOW CREATE TABLE. */
  record ShowCreateTable(QualifiedName table) implements Statement {}

  /** SHOW PARTITIONS. */
  record ShowPartitions(QualifiedName table, List<PartitionValue> partition) implements Statement {}

  /** SHOW TBLPROPERTIES. */
  record ShowProperties(QualifiedName table, @Nullable String key) implements Statement {}

  /** DESCRIBE [TABLE] name [column]; {@code column} is empty when not stated. */
  record DescribeTable(QualifiedName table, boolean extended, List<String> column)
      implements Statement {}

  /** DESCRIBE [QUERY] query, and DESCRIBE 'path'. */
  record DescribeQuery(Relation query) implements Statement {}

  /** DESCRIBE DATABASE. */
  record DescribeDatabase(QualifiedName database, boolean extended) implements Statement {}

  /** DESCRIBE FUNCTION; the name may be an operator. */
  record DescribeFunction(QualifiedName function, boolean extended) implements Statement {}

  /** CACHE [LAZY] TABLE name [OPTIONS (...)] [AS query]. */
  record Cache(
      QualifiedName table, boolean lazy, Map<String, String> options, @Nullable Relation query)
      implements Statement {}

  /** UNCACHE TABLE. */
  record Uncache(QualifiedName table, boolean ifExists) implements Statement {}

  /** CLEAR CACHE. */
  record ClearCache() implements Statement {}

  /** REFRESH TABLE. */
  record RefreshTable(QualifiedName table) implements Statement {}

  /** REFRESH 'path'. */
  record RefreshPath(String path) implements Statement {}

  /** ANALYZE TABLE ... COMPUTE STATISTICS, in any of its forms. */
  record AnalyzeTable(QualifiedName table, List<String> columns) implements Statement {}
}
