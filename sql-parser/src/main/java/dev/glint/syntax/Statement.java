package dev.glint.syntax;

import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One SQL statement as written. SCHEMA and NAMESPACE are other words for DATABASE. */
public sealed interface Statement {
  /** Calls the method of the visitor for this kind. */
  <R> R accept(Visitor<R> visitor);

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
  record Query(Relation relation) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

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

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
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
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TABLE name LIKE source; the definition has no columns. */
  record CreateTableLike(
      QualifiedName name, IfExists ifExists, QualifiedName source, TableDefinition definition)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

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
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An item of the column list of CREATE VIEW. */
  record ViewColumn(String name, @Nullable String comment) {}

  /** CREATE TEMPORARY VIEW name [(columns)] USING format OPTIONS (...). */
  record CreateViewUsing(
      QualifiedName name, IfExists ifExists, ViewScope scope, TableDefinition definition)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER VIEW name AS query. */
  record AlterView(QualifiedName name, Relation query, String querySql) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE DATABASE. */
  record CreateDatabase(
      QualifiedName name,
      IfExists ifExists,
      @Nullable String comment,
      @Nullable String location,
      Map<String, String> properties)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP TABLE. */
  record DropTable(QualifiedName name, boolean ifExists, boolean purge) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP VIEW. */
  record DropView(QualifiedName name, boolean ifExists) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE MATERIALIZED VIEW, which has the parts of a stored view. */
  record CreateMaterializedView(CreateView view) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** REFRESH MATERIALIZED VIEW. */
  record RefreshMaterializedView(QualifiedName name) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP MATERIALIZED VIEW. */
  record DropMaterializedView(QualifiedName name, boolean ifExists) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW MATERIALIZED VIEWS. */
  record ShowMaterializedViews(@Nullable QualifiedName database, @Nullable String pattern)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP DATABASE. */
  record DropDatabase(QualifiedName name, boolean ifExists, boolean cascade) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP [TEMPORARY] FUNCTION. */
  record DropFunction(QualifiedName name, boolean ifExists, boolean temporary)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER TABLE or, when {@code view}, ALTER VIEW ... RENAME TO. */
  record RenameTable(QualifiedName from, QualifiedName to, boolean view) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** TRUNCATE TABLE. */
  record Truncate(QualifiedName table, List<PartitionValue> partition) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER TABLE ... DROP PARTITION. */
  record DropPartitions(QualifiedName table, List<List<PartitionValue>> partitions)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * REPAIR TABLE, and ALTER TABLE with RECOVER PARTITIONS, ADD PARTITION or a partition's LOCATION.
   *
   * @param locations those that are stated, by the partition's position in {@code added}
   */
  record RecoverPartitions(
      QualifiedName table, List<List<PartitionValue>> added, Map<Integer, String> locations)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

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
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** MERGE, UPDATE or DELETE. */
  record ChangeRows(RowChange change) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An item of {@code PARTITION (a = 1, b)}; without a value, the query gives one. */
  record PartitionValue(String column, @Nullable Expr value) {}

  /** INSERT OVERWRITE DIRECTORY. */
  record InsertDirectory(
      @Nullable String path, String format, Map<String, String> options, Relation query)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** FROM source INSERT ... INSERT ...: each is an {@link Insert} or an {@link InsertDirectory}. */
  record InsertMany(List<Statement> inserts) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** USE [DATABASE] name. */
  record Use(QualifiedName database) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET key = value. */
  record SetSetting(String key, String value) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET TIME ZONE, with an interval as {@code +HH:MM[:SS]}; null is LOCAL. */
  record SetTimeZone(@Nullable String zone) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET key; or SET alone, when the key is null; or SET -v, when {@code verbose}. */
  record ShowSettings(@Nullable String key, boolean verbose) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** RESET key, or RESET alone. */
  record Reset(@Nullable String key) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW CATALOGS. */
  record ShowCatalogs(@Nullable String pattern) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW DATABASES. */
  record ShowDatabases(@Nullable QualifiedName within, @Nullable String pattern)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW CURRENT DATABASE. */
  record ShowCurrentDatabase() implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW TABLES. */
  record ShowTables(@Nullable QualifiedName database, @Nullable String pattern)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW VIEWS. */
  record ShowViews(@Nullable QualifiedName database, @Nullable String pattern)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW COLUMNS; a database that is stated apart has joined the table's name. */
  record ShowColumns(QualifiedName table) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW [ALL | USER | SYSTEM] FUNCTIONS. */
  record ShowFunctions(
      boolean user, boolean system, @Nullable QualifiedName database, @Nullable String pattern)
      implements Statement {
    public ShowFunctions(boolean user, boolean system, @Nullable String pattern) {
      this(user, system, null, pattern);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW CREATE TABLE. */
  record ShowCreateTable(QualifiedName table) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW PARTITIONS. */
  record ShowPartitions(QualifiedName table, List<PartitionValue> partition) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW TBLPROPERTIES. */
  record ShowProperties(QualifiedName table, @Nullable String key) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DESCRIBE [TABLE] name [column]; {@code column} is empty when not stated. */
  record DescribeTable(
      QualifiedName table,
      boolean extended,
      List<String> column,
      List<PartitionValue> partition,
      boolean json)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DESCRIBE [QUERY] query, and DESCRIBE 'path'. */
  record DescribeQuery(Relation query) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DESCRIBE DATABASE. */
  record DescribeDatabase(QualifiedName database, boolean extended) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DESCRIBE FUNCTION; the name may be an operator. */
  record DescribeFunction(QualifiedName function, boolean extended) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CACHE [LAZY] TABLE name [OPTIONS (...)] [AS query]. */
  record Cache(
      QualifiedName table, boolean lazy, Map<String, String> options, @Nullable Relation query)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** UNCACHE TABLE. */
  record Uncache(QualifiedName table, boolean ifExists) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CLEAR CACHE. */
  record ClearCache() implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** REFRESH TABLE. */
  record RefreshTable(QualifiedName table) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** REFRESH 'path'. */
  record RefreshPath(String path) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * ANALYZE TABLE.
   *
   * @param columns those of FOR COLUMNS; null for ALL COLUMNS
   */
  record AnalyzeTable(
      QualifiedName table,
      List<PartitionValue> partition,
      @Nullable List<String> columns,
      boolean noScan)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ANALYZE TABLES. */
  record AnalyzeTables(@Nullable QualifiedName database, boolean noScan) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * ALTER TABLE, and COMMENT ON a table or column.
   *
   * @param changes with their names as written, and no initial values
   * @param ifExists whether dropping what is not there does nothing
   */
  record AlterTable(QualifiedName table, List<TableChange> changes, boolean ifExists)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER VIEW, where each change sets a property or the comment. */
  record AlterViewProperties(QualifiedName view, List<TableChange> changes) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER DATABASE, where each change sets a property, the comment or the location. */
  record AlterDatabase(QualifiedName database, List<TableChange> changes) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER TABLE ... PARTITION ... RENAME TO PARTITION. */
  record RenamePartition(QualifiedName table, List<PartitionValue> from, List<PartitionValue> to)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** INSERT INTO ... REPLACE WHERE. */
  record ReplaceWhere(Insert insert, Expr condition) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW TABLE EXTENDED. */
  record ShowTableDetails(
      @Nullable QualifiedName database, String pattern, List<PartitionValue> partition)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE FUNCTION with a body in SQL. */
  record CreateFunction(
      QualifiedName name, IfExists ifExists, boolean temporary, FunctionDefinition definition)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A statement that a plug-in carries out: CALL, or one about a table of a table format.
   *
   * @param verb CALL, OPTIMIZE, VACUUM, RESTORE, DESCRIBE HISTORY or DESCRIBE DETAIL
   * @param target the procedure of a CALL, and otherwise the table
   * @param arguments as a CALL has them. The clauses of the others are {@link Expr.NamedArgument}s
   */
  record Call(String verb, QualifiedName target, List<Expr> arguments) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DECLARE [OR REPLACE] names [type] [DEFAULT initial]; one of the last two is stated. */
  record DeclareVariables(
      List<QualifiedName> names, boolean replace, @Nullable DataType type, @Nullable Expr initial)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET VAR (names) = (query). A list of assignments arrives as a SELECT of their values. */
  record SetVariables(List<QualifiedName> names, Relation query) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP TEMPORARY VARIABLE. */
  record DropVariable(QualifiedName name, boolean ifExists) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** EXECUTE IMMEDIATE text [INTO variables] [USING values], where a value may have an alias. */
  record ExecuteImmediate(Expr text, List<QualifiedName> into, List<Expr> using)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** BEGIN ... END. */
  record Script(ScriptStep.Block body) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * An operation on every kind of statement. A new kind fails to compile until each one handles it.
   */
  interface Visitor<R> {
    R visit(Query node);

    R visit(Explain node);

    R visit(CreateTable node);

    R visit(CreateTableLike node);

    R visit(CreateView node);

    R visit(CreateViewUsing node);

    R visit(AlterView node);

    R visit(CreateDatabase node);

    R visit(DropTable node);

    R visit(DropView node);

    R visit(CreateMaterializedView node);

    R visit(RefreshMaterializedView node);

    R visit(DropMaterializedView node);

    R visit(ShowMaterializedViews node);

    R visit(DropDatabase node);

    R visit(DropFunction node);

    R visit(RenameTable node);

    R visit(Truncate node);

    R visit(DropPartitions node);

    R visit(RecoverPartitions node);

    R visit(Insert node);

    R visit(ChangeRows node);

    R visit(InsertDirectory node);

    R visit(InsertMany node);

    R visit(Use node);

    R visit(SetSetting node);

    R visit(SetTimeZone node);

    R visit(ShowSettings node);

    R visit(Reset node);

    R visit(ShowCatalogs node);

    R visit(ShowDatabases node);

    R visit(ShowCurrentDatabase node);

    R visit(ShowTables node);

    R visit(ShowViews node);

    R visit(ShowColumns node);

    R visit(ShowFunctions node);

    R visit(ShowCreateTable node);

    R visit(ShowPartitions node);

    R visit(ShowProperties node);

    R visit(DescribeTable node);

    R visit(DescribeQuery node);

    R visit(DescribeDatabase node);

    R visit(DescribeFunction node);

    R visit(Cache node);

    R visit(Uncache node);

    R visit(ClearCache node);

    R visit(RefreshTable node);

    R visit(RefreshPath node);

    R visit(AnalyzeTable node);

    R visit(AnalyzeTables node);

    R visit(AlterTable node);

    R visit(AlterViewProperties node);

    R visit(AlterDatabase node);

    R visit(RenamePartition node);

    R visit(ReplaceWhere node);

    R visit(ShowTableDetails node);

    R visit(CreateFunction node);

    R visit(DeclareVariables node);

    R visit(SetVariables node);

    R visit(DropVariable node);

    R visit(ExecuteImmediate node);

    R visit(Script node);

    R visit(Call node);
  }
}
