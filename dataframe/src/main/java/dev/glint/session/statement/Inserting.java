package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.formats.output.WriteMode;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.run.DeepStack;
import dev.glint.session.run.Execution;
import dev.glint.session.run.TableReference;
import dev.glint.session.run.Writing;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statements that write rows. Each is a plan under a write node, and then a commit. */
public record Inserting(SessionState session) {
  /** A write that has been checked, and has not begun. */
  record Target(ResolvedQuery rows, RowSink sink) {
    ResolvedQuery query() {
      return Writing.of(rows, sink);
    }
  }

  /** Runs an INSERT in a mode that its syntax cannot say. */
  public long insert(Statement.Insert insert, WriteMode mode) {
    Table table = session.get(insert.table()).table("writeTo");
    return write(rowsOf(insert, table.description()), table.write(mode));
  }

  /**
   * Adds a query's rows, by the names of their columns, to a table that is made if there is none.
   */
  public long appendOrCreate(Statement.CreateTable create, Relation rows) {
    ObjectName name = session.qualify(create.name());
    if (session.catalog().find(name) == null) {
      TableDescription table =
          new TableStatements(session)
              .describe(name, create.definition(), session.analyze(rows).schema().asNullable());
      session.catalog().createTable(table, Statement.IfExists.IGNORE);
    }
    return write(
        targets(
            new Statement.Insert(
                new QualifiedName(name.parts(), null), false, List.of(), List.of(), true, rows)));
  }

  /** Writes all or nothing, and returns the number of rows. */
  public long write(ResolvedQuery rows, RowSink sink) {
    return write(List.of(new Target(rows, sink)));
  }

  /** None for a statement of another kind. */
  List<Target> targets(Statement statement) {
    if (statement instanceof Statement.Insert insert) {
      Table table = session.get(insert.table()).table("INSERT");
      return List.of(
          new Target(
              rowsOf(insert, table.description()), table.write(mode(insert, table.description()))));
    } else if (statement instanceof Statement.InsertDirectory insert) {
      return List.of(new FileWriting(session).target(insert));
    } else if (statement instanceof Statement.InsertMany many) {
      return many.inserts().stream().flatMap(insert -> targets(insert).stream()).toList();
    } else if (statement instanceof Statement.CreateTable create && create.query() != null) {
      return new TableStatements(session).targets(create, create.query());
    } else if (statement instanceof Statement.Truncate truncate) {
      Table table = session.get(truncate.table()).table("TRUNCATE TABLE");
      List<Attribute> columns = ResolvedQuery.scan(TableReference.to(table)).plan().output();
      return List.of(
          new Target(
              ResolvedQuery.of(new LogicalPlan.Values(List.of(), columns)),
              table.write(new WriteMode.Overwrite(Map.of()))));
    }
    return List.of();
  }

  /**
   * Returns how many rows were written. Of several targets, all are written before any commits, so
   * that none reads what another wrote, and a query that fails changes nothing.
   */
  long write(List<Target> targets) {
    List<Execution> executions = new ArrayList<>();
    try {
      List<Target> wanted = targets.stream().filter(target -> target.sink().begin()).toList();
      List<List<Source>> read = new ArrayList<>();
      for (Target target : wanted) {
        Execution execution = session.execution(target.query());
        executions.add(execution);
        read.add(execution.write());
      }
      long rows = 0;
      for (int i = 0; i < wanted.size(); i++) {
        rows += wanted.get(i).sink().commit(read.get(i));
      }
      return rows;
    } finally {
      targets.forEach(target -> target.sink().close());
      executions.forEach(Execution::close);
    }
  }

  private ResolvedQuery rowsOf(Statement.Insert insert, TableDescription table) {
    Map<String, Expr> defaults = new HashMap<>();
    table
        .defaults()
        .forEach((column, sql) -> defaults.put(column, session.parser().expression(sql)));
    return DeepStack.call(
        false,
        () -> session.analyzer().insert(insert, table.schema(), table.partitionedBy(), defaults));
  }

  private WriteMode mode(Statement.Insert insert, TableDescription table) {
    if (!insert.overwrite()) {
      return new WriteMode.Append();
    }
    Map<String, Literal> fixed = new LinkedHashMap<>();
    for (Statement.PartitionValue item : insert.partition()) {
      if (item.value() != null) {
        StructField column =
            new TableStatements(session).column(table.schema(), item.column(), table.name());
        fixed.put(
            column.name(),
            session
                .analyzer()
                .constant(new Expr.Cast(item.value(), column.dataType(), false, null)));
      }
    }
    boolean dynamic = new FileWriting(session).overwritesDynamically(table.options());
    return dynamic && fixed.size() < table.partitionedBy().size()
        ? new WriteMode.ReplacePartitions()
        : new WriteMode.Overwrite(fixed);
  }
}
