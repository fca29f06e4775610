package dev.glint.syntax;

import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement that changes a session's database, settings, variables or caches. */
public sealed interface SessionStatement extends Statement {
  /** USE [DATABASE] name. */
  record Use(QualifiedName database) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET key = value. */
  record SetSetting(String key, String value) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET TIME ZONE, with an interval as {@code +HH:MM[:SS]}; null is LOCAL. */
  record SetTimeZone(@Nullable String zone) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** RESET key, or RESET alone. */
  record Reset(@Nullable String key) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DECLARE [OR REPLACE] names [type] [DEFAULT initial]; one of the last two is stated. */
  record DeclareVariables(
      List<QualifiedName> names, boolean replace, @Nullable DataType type, @Nullable Expr initial)
      implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** SET VAR (names) = (query). A list of assignments arrives as a SELECT of their values. */
  record SetVariables(List<QualifiedName> names, Relation query) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** DROP TEMPORARY VARIABLE. */
  record DropVariable(QualifiedName name, boolean ifExists) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CACHE [LAZY] TABLE name [OPTIONS (...)] [AS query]. */
  record Cache(
      QualifiedName table, boolean lazy, Map<String, String> options, @Nullable Relation query)
      implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** UNCACHE TABLE. */
  record Uncache(QualifiedName table, boolean ifExists) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CLEAR CACHE. */
  record ClearCache() implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** REFRESH TABLE. */
  record RefreshTable(QualifiedName table) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** REFRESH 'path'. */
  record RefreshPath(String path) implements SessionStatement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
