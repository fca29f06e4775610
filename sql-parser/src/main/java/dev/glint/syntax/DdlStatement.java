package dev.glint.syntax;

import dev.glint.spi.catalog.change.TableChange;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement that creates, alters or drops an object of a catalog, or gathers its statistics. */
public sealed interface DdlStatement extends Statement {
  /** CREATE DATABASE. */
  record CreateDatabase(
      QualifiedName name,
      IfExists ifExists,
      @Nullable String comment,
      @Nullable String location,
      Map<String, String> properties)
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER DATABASE, where each change sets a property, the comment or the location. */
  record AlterDatabase(QualifiedName database, List<TableChange> changes) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP DATABASE. */
  record DropDatabase(QualifiedName name, boolean ifExists, boolean cascade)
      implements DdlStatement {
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
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TABLE name LIKE source; the definition has no columns. */
  record CreateTableLike(
      QualifiedName name, IfExists ifExists, QualifiedName source, TableDefinition definition)
      implements DdlStatement {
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
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER TABLE or, when {@code view}, ALTER VIEW ... RENAME TO. */
  record RenameTable(QualifiedName from, QualifiedName to, boolean view) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** TRUNCATE TABLE. */
  record Truncate(QualifiedName table, List<PartitionValue> partition) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP TABLE. */
  record DropTable(QualifiedName name, boolean ifExists, boolean purge) implements DdlStatement {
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
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER TABLE ... PARTITION ... RENAME TO PARTITION. */
  record RenamePartition(QualifiedName table, List<PartitionValue> from, List<PartitionValue> to)
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER TABLE ... DROP PARTITION. */
  record DropPartitions(QualifiedName table, List<List<PartitionValue>> partitions)
      implements DdlStatement {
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
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ANALYZE TABLES. */
  record AnalyzeTables(@Nullable QualifiedName database, boolean noScan) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Where a view lives. */
  enum ViewScope {
    STORED,
    TEMPORARY,
    GLOBAL_TEMPORARY
  }

  /** An item of the column list of CREATE VIEW. */
  record ViewColumn(String name, @Nullable String comment) {}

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
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE TEMPORARY VIEW name [(columns)] USING format OPTIONS (...). */
  record CreateViewUsing(
      QualifiedName name, IfExists ifExists, ViewScope scope, TableDefinition definition)
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER VIEW name AS query. */
  record AlterView(QualifiedName name, Relation query, String querySql) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** ALTER VIEW, where each change sets a property or the comment. */
  record AlterViewProperties(QualifiedName view, List<TableChange> changes)
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP VIEW. */
  record DropView(QualifiedName name, boolean ifExists) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE MATERIALIZED VIEW, which has the parts of a stored view. */
  record CreateMaterializedView(CreateView view) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** REFRESH MATERIALIZED VIEW. */
  record RefreshMaterializedView(QualifiedName name) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP MATERIALIZED VIEW. */
  record DropMaterializedView(QualifiedName name, boolean ifExists) implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CREATE FUNCTION with a body in SQL. */
  record CreateFunction(
      QualifiedName name, IfExists ifExists, boolean temporary, FunctionDefinition definition)
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP [TEMPORARY] FUNCTION. */
  record DropFunction(QualifiedName name, boolean ifExists, boolean temporary)
      implements DdlStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
