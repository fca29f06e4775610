package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.analyzer.RowChangeResolver;
import dev.glint.error.GeneralErrors;
import dev.glint.error.RowChangeErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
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
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.Statement;
import java.util.HashSet;
import java.util.List;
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
  private final Literal now = QueryTime.now();

  RowChangeStatements(SessionState session, RowChange change) {
    this.session = session;
    this.change = change;
    this.table = session.get(change.table()).table(change.operation());
    RowChanges offered = table.changes(session.semantics());
    if (offered == null) {
      throw RowChangeErrors.unchangeable(table.name().toString(), change.operation());
    } else if (change.matched().isEmpty()
        && change.notMatched().isEmpty()
        && change.notMatchedBySource().isEmpty()) {
      throw RowChangeErrors.withoutAction();
    } else if (change.evolvesSchema()) {
      throw GeneralErrors.unsupported("MERGE WITH SCHEMA EVOLUTION");
    }
    this.files = offered;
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
    if (changed.isEmpty() && change.notMatched().isEmpty()) {
      return 0;
    }
    Source replaced = changed.isEmpty() ? null : files.scan(changed::contains);
    long copied = replaced == null ? 0 : countRows(replaced) - updated - deleted;
    RowChanges.Summary summary = summary(updated, deleted, copied);
    return new InsertStatements(session)
            .write(List.of(target(resolver, replaced, matchable, gathers, changed, summary)))
        - copied
        + deleted;
  }

  private InsertStatements.Target target(
      RowChangeResolver resolver,
      @Nullable Source replaced,
      Source matchable,
      boolean gathers,
      Set<String> changed,
      RowChanges.Summary summary) {
    Relation rows =
        new Relation.Resolved(
            DeepStack.call(false, () -> resolver.rows(replaced, matchable, gathers)));
    Statement.Insert insert =
        new Statement.Insert(change.table(), false, List.of(), List.of(), false, rows);
    return new InsertStatements.Target(
        timed(new InsertStatements(session).rowsOf(insert, table.description())),
        files.replace(changed, summary));
  }

  private RowChanges.Summary summary(long updated, long deleted, long copied) {
    return new RowChanges.Summary(change.operation(), updated, deleted, copied);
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
