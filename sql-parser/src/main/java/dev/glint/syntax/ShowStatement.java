package dev.glint.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A SHOW or a DESCRIBE, which lists what is there and changes nothing. */
public sealed interface ShowStatement extends Statement {
  /** SET key; or SET alone, when the key is null; or SET -v, when {@code verbose}. */
  record ShowSettings(@Nullable String key, boolean verbose) implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW CATALOGS. */
  record ShowCatalogs(@Nullable String pattern) implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW DATABASES. */
  record ShowDatabases(@Nullable QualifiedName within, @Nullable String pattern)
      implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW CURRENT DATABASE. */
  record ShowCurrentDatabase() implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW TABLES. */
  record ShowTables(@Nullable QualifiedName database, @Nullable String pattern)
      implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW TABLE EXTENDED. */
  record ShowTableDetails(
      @Nullable QualifiedName database, String pattern, List<PartitionValue> partition)
      implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW VIEWS. */
  record ShowViews(@Nullable QualifiedName database, @Nullable String pattern)
      implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW MATERIALIZED VIEWS. */
  record ShowMaterializedViews(@Nullable QualifiedName database, @Nullable String pattern)
      implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW COLUMNS; a database that is stated apart has joined the table's name. */
  record ShowColumns(QualifiedName table) implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW [ALL | USER | SYSTEM] FUNCTIONS. */
  record ShowFunctions(
      boolean user, boolean system, @Nullable QualifiedName database, @Nullable String pattern)
      implements ShowStatement {
    public ShowFunctions(boolean user, boolean system, @Nullable String pattern) {
      this(user, system, null, pattern);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW CREATE TABLE. */
  record ShowCreateTable(QualifiedName table) implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW PARTITIONS. */
  record ShowPartitions(QualifiedName table, List<PartitionValue> partition)
      implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SHOW TBLPROPERTIES. */
  record ShowProperties(QualifiedName table, @Nullable String key) implements ShowStatement {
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
      implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DESCRIBE [QUERY] query, and DESCRIBE 'path'. */
  record DescribeQuery(Relation query) implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DESCRIBE DATABASE. */
  record DescribeDatabase(QualifiedName database, boolean extended) implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DESCRIBE FUNCTION; the name may be an operator. */
  record DescribeFunction(QualifiedName function, boolean extended) implements ShowStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
