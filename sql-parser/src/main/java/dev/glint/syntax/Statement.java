package dev.glint.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One SQL statement as written. SCHEMA and NAMESPACE are other words for DATABASE. */
public sealed interface Statement
    permits Statement.Query,
        Statement.Explain,
        Statement.Insert,
        Statement.ChangeRows,
        Statement.InsertDirectory,
        Statement.InsertMany,
        Statement.ReplaceWhere,
        Statement.Call,
        Statement.ExecuteImmediate,
        Statement.Script,
        DdlStatement,
        ShowStatement,
        SessionStatement {
  /** Calls the method of the visitor for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** What CREATE does when the name is taken: nothing stated, IF NOT EXISTS, or OR REPLACE. */
  enum IfExists {
    FAIL,
    IGNORE,
    REPLACE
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

  /** INSERT INTO ... REPLACE WHERE. */
  record ReplaceWhere(Insert insert, Expr condition) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A statement that a plug-in carries out: CALL, or one about a table of a table format.
   *
   * @param verb CALL, OPTIMIZE, VACUUM, RESTORE, DESCRIBE HISTORY, DESCRIBE DETAIL, or ALTER TABLE
   *     with the words of one of Iceberg's clauses
   * @param target the procedure of a CALL, and otherwise the table
   * @param arguments as a CALL has them. The clauses of the others are {@link Expr.NamedArgument}s
   */
  record Call(String verb, QualifiedName target, List<Expr> arguments) implements Statement {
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

    R visit(Insert node);

    R visit(ChangeRows node);

    R visit(InsertDirectory node);

    R visit(InsertMany node);

    R visit(ReplaceWhere node);

    R visit(ExecuteImmediate node);

    R visit(Script node);

    R visit(Call node);

    R visit(DdlStatement.CreateDatabase node);

    R visit(DdlStatement.AlterDatabase node);

    R visit(DdlStatement.DropDatabase node);

    R visit(DdlStatement.CreateTable node);

    R visit(DdlStatement.CreateTableLike node);

    R visit(DdlStatement.AlterTable node);

    R visit(DdlStatement.RenameTable node);

    R visit(DdlStatement.Truncate node);

    R visit(DdlStatement.DropTable node);

    R visit(DdlStatement.RecoverPartitions node);

    R visit(DdlStatement.RenamePartition node);

    R visit(DdlStatement.DropPartitions node);

    R visit(DdlStatement.AnalyzeTable node);

    R visit(DdlStatement.AnalyzeTables node);

    R visit(DdlStatement.CreateView node);

    R visit(DdlStatement.CreateViewUsing node);

    R visit(DdlStatement.AlterView node);

    R visit(DdlStatement.AlterViewProperties node);

    R visit(DdlStatement.DropView node);

    R visit(DdlStatement.CreateMaterializedView node);

    R visit(DdlStatement.RefreshMaterializedView node);

    R visit(DdlStatement.DropMaterializedView node);

    R visit(DdlStatement.CreateFunction node);

    R visit(DdlStatement.DropFunction node);

    R visit(ShowStatement.ShowSettings node);

    R visit(ShowStatement.ShowCatalogs node);

    R visit(ShowStatement.ShowDatabases node);

    R visit(ShowStatement.ShowCurrentDatabase node);

    R visit(ShowStatement.ShowTables node);

    R visit(ShowStatement.ShowTableDetails node);

    R visit(ShowStatement.ShowViews node);

    R visit(ShowStatement.ShowMaterializedViews node);

    R visit(ShowStatement.ShowColumns node);

    R visit(ShowStatement.ShowFunctions node);

    R visit(ShowStatement.ShowCreateTable node);

    R visit(ShowStatement.ShowPartitions node);

    R visit(ShowStatement.ShowProperties node);

    R visit(ShowStatement.DescribeTable node);

    R visit(ShowStatement.DescribeQuery node);

    R visit(ShowStatement.DescribeDatabase node);

    R visit(ShowStatement.DescribeFunction node);

    R visit(SessionStatement.Use node);

    R visit(SessionStatement.SetSetting node);

    R visit(SessionStatement.SetTimeZone node);

    R visit(SessionStatement.Reset node);

    R visit(SessionStatement.DeclareVariables node);

    R visit(SessionStatement.SetVariables node);

    R visit(SessionStatement.DropVariable node);

    R visit(SessionStatement.Cache node);

    R visit(SessionStatement.Uncache node);

    R visit(SessionStatement.ClearCache node);

    R visit(SessionStatement.RefreshTable node);

    R visit(SessionStatement.RefreshPath node);
  }
}
