package dev.glint.session.statement;

import static dev.glint.syntax.Relation.SetOperation.unionAll;
import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.analyzer.RowChangeResolver;
import dev.glint.analyzer.RowChangeResolver.Outcome;
import dev.glint.analyzer.WrittenTable;
import dev.glint.error.GeneralErrors;
import dev.glint.error.RowChangeErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.logical.DeepStack;
import dev.glint.logical.PlanWalk;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.run.Execution;
import dev.glint.session.run.MaterializedRows;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * MERGE, UPDATE and DELETE, for every kind of table. The source is computed once, a first query
 * finds the files that hold a changed row, and a write replaces those.
 */
final class RowChangeStatements {
  /** The updated and inserted rows of a source up to this size go to one task. */
  private static final long GATHERED_ROWS = 1 << 20;

  private final SessionState session;
  private final RowChange change;
  private final Table table;
  private final RowChanges files;

  /** The rows that take the place of the deleted ones, in a REPLACE WHERE. */
  private final Statement.@Nullable Insert replacement;

  private final Literal now = QueryTime.now();

  private RowChangeStatements(
      SessionState session, Table table, RowChange change, Statement.@Nullable Insert replacement) {
    this.session = session;
    this.change = change;
    this.table = table;
    this.replacement = replacement;
    RowChanges offered = table.changes(session.semantics());
    if (offered == null) {
      throw RowChangeErrors.unchangeable(
          table.name().toString(),
          replacement == null ? change.operation() : "REPLACE WHERE with this condition");
    } else if (change.matched().isEmpty()
        && change.notMatched().isEmpty()
        && change.notMatchedBySource().isEmpty()) {
      throw RowChangeErrors.withoutAction();
    }
    this.files = offered;
  }

  /** {@code evolves} lets it alter the table, if the statement asks for that. */
  static RowChangeStatements of(SessionState session, RowChange change, boolean evolves) {
    Table table = session.get(change.table()).table(change.operation());
    RowChangeStatements statement = new RowChangeStatements(session, table, change, null);
    ResolvedQuery source = change.evolvesSchema() ? statement.source() : null;
    List<TableChange> changes =
        source == null
            ? List.of()
            : new SchemaEvolution(session).changes(change, table, source.schema());
    if (changes.isEmpty()) {
      return statement;
    } else if (!evolves) {
      throw GeneralErrors.unsupported("EXPLAIN of a MERGE that would alter its table");
    }
    return new RowChangeStatements(
        session, new SchemaEvolution(session).evolve(table, changes, change.table()), change, null);
  }

  /** Deletes the rows for which a condition is true, and adds those of an INSERT. */
  static RowChangeStatements replacing(
      SessionState session, Table table, Statement.Insert insert, Expr condition) {
    RowChange.Clause delete = new RowChange.Clause(condition, RowChange.Action.DELETE, List.of());
    return new RowChangeStatements(session, table, RowChange.of(insert.table(), delete), insert);
  }

  /** The write as it would be if every file held a changed row. */
  InsertStatements.Target whole() {
    Source all = files.scan(file -> true);
    return target(resolver(source()), all, all, false, Set.of(), summary(0, 0, 0));
  }

  /** Returns how many rows were inserted, updated or deleted. */
  long run() {
    // Whatever is wrong with the statement shows even if it changes no row.
    whole().sink().close();
    ResolvedQuery source = source();
    if (source == null) {
      return run(resolver(null), false);
    }
    MaterializedRows rows;
    try (Execution execution = session.execution(timed(source))) {
      rows = MaterializedRows.of("the source of MERGE", execution, StorageLevel.MEMORY_AND_DISK);
    }
    try {
      return run(
          resolver(source.withPlan(rows.scan(source.plan().output()))),
          rows.estimateRows(List.of()) <= GATHERED_ROWS);
    } finally {
      rows.free();
    }
  }

  private long run(RowChangeResolver resolver, boolean gathers) {
    Source matchable = files.scan(file -> true);
    Set<String> changed = new HashSet<>();
    long updated = 0;
    long deleted = 0;
    if (!change.matched().isEmpty() || !change.notMatchedBySource().isEmpty()) {
      Source all = matchable;
      Set<String> matched = new HashSet<>();
      long surplusMatches = 0;
      for (List<@Nullable Object> row : collect(() -> resolver.census(all))) {
        String file = (String) requireNonNull(row.get(0));
        surplusMatches += count(row, 2) - count(row, 1);
        updated += count(row, 3);
        deleted += count(row, 4);
        if (count(row, 1) > 0) {
          matched.add(file);
        }
        if (count(row, 3) + count(row, 4) > 0) {
          changed.add(file);
        }
      }
      if (surplusMatches > 0) {
        throw RowChangeErrors.matchedTwice(table.name().toString());
      }
      matchable = files.scan(matched::contains);
    }
    if (changed.isEmpty() && change.notMatched().isEmpty() && replacement == null) {
      return 0;
    }
    Source replaced = changed.isEmpty() ? null : files.scan(changed::contains);
    long copied = replaced == null ? 0 : countRows(replaced) - updated - deleted;
    RowChanges.Summary summary = summary(updated, deleted, copied);
    RowSink record = files.changeData();
    long written =
        record == null
            ? new InsertStatements(session)
                .write(List.of(target(resolver, replaced, matchable, gathers, changed, summary)))
            : writeRecording(
                record, resolver, replaced, matchable, files.replace(changed, summary));
    return written - copied + (replacement == null ? deleted : 0);
  }

  /** New values are computed once, so that the table and its record agree on a random one too. */
  private long writeRecording(
      RowSink record,
      RowChangeResolver resolver,
      @Nullable Source replaced,
      Source matchable,
      RowSink sink) {
    List<MaterializedRows> computed = new ArrayList<>();
    List<Relation> kept = new ArrayList<>();
    List<Relation> recorded = new ArrayList<>();
    try {
      for (Outcome outcome : Outcome.values()) {
        ResolvedQuery rows =
            outcome == Outcome.INSERT && replacement != null
                ? new InsertStatements(session).rowsOf(replacement, table.description())
                : DeepStack.<@Nullable ResolvedQuery>call(
                    false, () -> resolver.rowsWith(outcome, replaced, matchable));
        if (rows == null) {
          continue;
        }
        boolean fresh = outcome == Outcome.INSERT || outcome == Outcome.UPDATE_POSTIMAGE;
        if (fresh) {
          rows = fitted(new Relation.Resolved(rows));
          try (Execution execution = session.execution(rows)) {
            computed.add(
                MaterializedRows.of("the changed rows", execution, StorageLevel.MEMORY_AND_DISK));
          }
          rows = rows.withPlan(computed.get(computed.size() - 1).scan(rows.plan().output()));
        }
        if (fresh || outcome == Outcome.COPY) {
          kept.add(new Relation.Resolved(rows));
        }
        if (outcome != Outcome.COPY) {
          Expr kind = Expr.Literal.of(outcome.name().toLowerCase(Locale.ROOT));
          recorded.add(
              new Relation.Select(new Relation.Resolved(rows), List.of(Expr.Star.ALL, kind)));
        }
      }
      return new InsertStatements(session)
          .write(
              List.of(
                  new InsertStatements.Target(timed(session.analyze(unionAll(recorded))), record),
                  new InsertStatements.Target(fitted(unionAll(kept)), sink)));
    } finally {
      computed.forEach(MaterializedRows::free);
    }
  }

  private InsertStatements.Target target(
      RowChangeResolver resolver,
      @Nullable Source replaced,
      Source matchable,
      boolean gathers,
      Set<String> changed,
      RowChanges.Summary summary) {
    InsertStatements inserts = new InsertStatements(session);
    List<Relation> parts = new ArrayList<>();
    if (replaced != null || !change.notMatched().isEmpty()) {
      parts.add(
          new Relation.Resolved(
              DeepStack.call(false, () -> resolver.rows(replaced, matchable, gathers))));
    }
    if (replacement != null) {
      parts.add(new Relation.Resolved(inserts.rowsOf(replacement, table.description())));
    }

    return new InsertStatements.Target(
        fitted(unionAll(parts)),
        files.replace(changed, summary),
        change.notMatched().isEmpty() && replacement == null
            ? count -> {}
            : inserts.numbering(table));
  }

  /** With the table's types and generated columns, and checked. */
  private ResolvedQuery fitted(Relation rows) {
    Statement.Insert insert =
        new Statement.Insert(change.table(), false, List.of(), List.of(), false, rows);
    WrittenTable written =
        StoredSql.of(table.description()).keepingIdentities(!change.notMatched().isEmpty());
    return timed(
        new InsertStatements(session).rowsOf(insert, written, table.description().clustering()));
  }

  private RowChanges.Summary summary(long updated, long deleted, long copied) {
    return new RowChanges.Summary(
        replacement == null ? change.operation() : "WRITE", updated, deleted, copied);
  }

  private @Nullable ResolvedQuery source() {
    RowChange.Partner partner = change.source();
    return partner == null
        ? null
        : session.analyze(RowChangeResolver.inStatement(change, partner.rows()));
  }

  private RowChangeResolver resolver(@Nullable ResolvedQuery source) {
    return session
        .analyzer()
        .rowChange(change, table.name().parts(), StoredSql.of(table.description()), source);
  }

  private long countRows(Source rows) {
    Relation count =
        new Relation.Select(
            new Relation.Resolved(ResolvedQuery.scan(rows)),
            List.of(Expr.Call.of("count", Expr.Literal.of(1))));
    return count(collect(() -> session.analyze(count)).get(0), 0);
  }

  private List<List<@Nullable Object>> collect(Supplier<ResolvedQuery> query) {
    try (Execution execution = session.execution(timed(DeepStack.call(false, query)))) {
      return execution.collectValues();
    }
  }

  /** All queries of the statement see one time, or they would not agree on which rows change. */
  private ResolvedQuery timed(ResolvedQuery query) {
    UnaryOperator<Expression> fix =
        value -> value.transformUp(node -> node instanceof QueryTime ? now : node);
    return DeepStack.call(
        false,
        () ->
            query.withPlan(
                PlanWalk.replaceAll(
                    query.plan(),
                    node ->
                        node.computations().stream()
                                .anyMatch(value -> value.exists(QueryTime.class::isInstance))
                            ? node.with(node.inputs(), fix, node.output())
                            : null)));
  }

  private static long count(List<@Nullable Object> row, int column) {
    return (Long) requireNonNull(row.get(column));
  }
}
