package dev.glint.analyzer;

import static dev.glint.syntax.Relation.SetOperation.unionAll;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.glint.error.NameErrors;
import dev.glint.error.RowChangeErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.Source;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.syntax.JoinType;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.RowChange.Action;
import dev.glint.syntax.RowChange.Clause;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites MERGE, UPDATE and DELETE as ordinary queries, for any table whose files can be replaced.
 * One query finds the files that hold a changed row, and others give the rows that take their
 * place:
 *
 * <pre>
 * matched                target JOIN source        updated or copied, unless deleted
 * not matched by source  target ANTI JOIN source   the same
 * not matched            source ANTI JOIN target   inserted
 * </pre>
 */
public final class RowChangeResolver {
  private static final Expr FILE = Expr.Name.of("__glint_file");
  private static final Expr ZERO = Expr.Literal.of(0L);
  private static final Expr ROWS = Call.of("count", Expr.Literal.of(1));

  /** What a statement does to a row. An updated one is seen before and after. */
  public enum Outcome {
    COPY,
    DELETE,
    UPDATE_PREIMAGE,
    UPDATE_POSTIMAGE,
    INSERT
  }

  private final RowChange change;
  private final StructType table;
  private final List<String> qualifier;
  private final @Nullable Relation source;
  private final AnalysisContext context;
  private final AssignmentResolver assignments;

  RowChangeResolver(
      RowChange change,
      List<String> name,
      StructType table,
      InsertResolver columns,
      @Nullable ResolvedQuery source,
      AnalysisContext context) {
    this.change = change;
    this.table = table;
    this.qualifier = change.alias() == null ? name : List.of(change.alias());
    this.source = source == null ? null : new Relation.Resolved(source);
    this.context = context;
    this.assignments = new AssignmentResolver(change, table, columns, context);
  }

  /** A query that sees the statement's common tables. */
  public static Relation inStatement(RowChange change, Relation query) {
    Relation.With common = change.common();
    return common == null ? query : new Relation.With(common.recursive(), common.tables(), query);
  }

  /**
   * Rows to be summed by file: its URI, then how many of its rows are matched, how many matches
   * they have, and how many rows are updated and deleted. The first two counts differ only if the
   * statement must fail.
   */
  public ResolvedQuery census(Source rows) {
    Relation target =
        new Relation.WithColumns(
            target(rows).relation(),
            List.of(new Expr.Alias(Call.of("input_file_name"), "__glint_file")));
    List<Relation> counts = new ArrayList<>();
    if (source != null) {
      Relation matched = join(target, JoinType.SEMI, source);
      if (readsMatches()) {
        counts.add(count(matched, ROWS, ZERO, List.of()));
        counts.add(count(join(target, JoinType.INNER, source), ZERO, ROWS, change.matched()));
      } else {
        counts.add(count(matched, ROWS, ROWS, change.matched()));
      }
    }
    List<Clause> others = change.notMatchedBySource();
    if (!others.isEmpty()) {
      Relation rest = source == null ? target : join(target, JoinType.ANTI, source);
      counts.add(count(new Relation.Filter(rest, anyApplies(others)), ZERO, ZERO, others));
    }
    return query(resolve(unionAll(counts)));
  }

  /**
   * The rows that replace some files, and the new ones.
   *
   * @param replaced the rows of those files, or null for none
   * @param matched at least the rows that a source row matches
   * @param gathers whether the source is so small that what comes of it should make one file
   */
  public ResolvedQuery rows(@Nullable Source replaced, Source matched, boolean gathers) {
    List<Relation> kept = new ArrayList<>();
    List<Relation> fresh = new ArrayList<>();
    if (replaced != null) {
      RewriteInput target = target(replaced);
      Relation rest = target.relation();
      if (source != null) {
        JoinType type = readsMatches() ? JoinType.INNER : JoinType.SEMI;
        (change.matched().isEmpty() ? kept : fresh)
            .add(apply(join(rest, type, source), change.matched(), target, true));
        rest = join(rest, JoinType.ANTI, source);
      }
      kept.add(apply(rest, change.notMatchedBySource(), target, true));
    }
    if (source != null && !change.notMatched().isEmpty()) {
      RewriteInput target = target(matched);
      Relation unmatched = join(source, JoinType.ANTI, target.relation());
      fresh.add(apply(unmatched, change.notMatched(), target, false));
    }
    if (!fresh.isEmpty()) {
      kept.add(
          gathers
              ? new Relation.Repartition(unionAll(fresh), 1, List.of(), true)
              : unionAll(fresh));
    }
    return query(resolve(unionAll(kept)));
  }

  /** The rows that have one outcome, with the parameters of {@link #rows}; null if none can. */
  public @Nullable ResolvedQuery rowsWith(
      Outcome outcome, @Nullable Source replaced, Source matched) {
    if (outcome == Outcome.INSERT) {
      return change.notMatched().isEmpty() ? null : rows(null, matched, false);
    } else if (replaced == null) {
      return null;
    }
    RewriteInput target = target(replaced);
    Relation rest = target.relation();
    List<Relation> parts = new ArrayList<>();
    if (source != null) {
      parts.add(
          having(
              outcome,
              join(rest, readsMatches() ? JoinType.INNER : JoinType.SEMI, source),
              change.matched(),
              target));
      rest = join(rest, JoinType.ANTI, source);
    }
    parts.add(having(outcome, rest, change.notMatchedBySource(), target));
    return query(resolve(unionAll(parts)));
  }

  private Relation having(
      Outcome outcome, Relation rows, List<Clause> clauses, RewriteInput target) {
    Expr condition =
        outcome == Outcome.COPY
            ? Call.of("not", applies(clauses, action -> true))
            : applies(clauses, action -> (action == Action.DELETE) == (outcome == Outcome.DELETE));
    return apply(
        new Relation.Filter(rows, condition),
        outcome == Outcome.UPDATE_POSTIMAGE ? clauses : List.of(),
        target,
        true);
  }

  /** Without a clause that looks at the source's row, it does not matter how many match. */
  private boolean readsMatches() {
    return change.matched().stream()
        .anyMatch(clause -> clause.condition() != null || clause.action() != Action.DELETE);
  }

  private Relation count(Relation rows, Expr matched, Expr matches, List<Clause> clauses) {
    return RewriteInput.aggregate(
        rows,
        List.of(FILE),
        matched,
        matches,
        Call.of("count_if", applies(clauses, action -> action != Action.DELETE)),
        Call.of("count_if", applies(clauses, action -> action == Action.DELETE)));
  }

  /** The rows that remain or are added, with the table's columns. */
  private Relation apply(Relation rows, List<Clause> clauses, RewriteInput target, boolean exist) {
    RewriteInput input = new RewriteInput(resolve(rows), context);
    for (Clause clause : clauses) {
      if (clause.condition() != null) {
        checkCondition(input, clause.condition());
      }
    }
    Relation remaining =
        new Relation.Filter(
            input.relation(),
            exist
                ? Call.of("not", applies(clauses, action -> action == Action.DELETE))
                : anyApplies(clauses));
    Relation sourceRows = source;
    return new Relation.Resolved(
        query(
            assignments.resolve(
                new RewriteInput(resolve(remaining), context),
                clauses,
                target,
                exist,
                (column, optional) ->
                    sourceColumn(
                        new RewriteInput(resolve(requireNonNull(sourceRows)), context),
                        column.name(),
                        optional))));
  }

  private @Nullable Expr sourceColumn(RewriteInput source, String name, boolean optional) {
    if (optional
        && source.columns().stream().noneMatch(own -> context.sameName(own.name(), name))) {
      return null;
    }
    Expression column = source.resolve(Expr.Name.of(name));
    return source.reference(
        source.columns().stream()
            .filter(candidate -> column.exists(candidate.attribute()::equals))
            .findFirst()
            .orElseThrow(() -> NameErrors.unknownColumn(List.of(name), List.of())));
  }

  /** The files are found before they are rewritten, so a condition must say the same both times. */
  private void checkCondition(RewriteInput input, Expr condition) {
    LogicalPlan plan = resolve(new Relation.Filter(input.relation(), condition)).plan();
    if (plan instanceof LogicalPlan.Filter filter && !filter.condition().deterministic()) {
      throw RowChangeErrors.randomCondition(change.operation(), ExprText.of(condition))
          .at(condition.origin());
    }
  }

  /** Whether the first clause that holds has a wanted action; never NULL. */
  private static Expr applies(List<Clause> clauses, Predicate<Action> wanted) {
    return clauses.stream().noneMatch(clause -> wanted.test(clause.action()))
        ? Expr.Literal.of(false)
        : AssignmentResolver.choose(
            clauses,
            index -> Expr.Literal.of(wanted.test(clauses.get(index).action())),
            Expr.Literal.of(false));
  }

  /** A plain disjunction, which a scan can use to skip files. */
  private static Expr anyApplies(List<Clause> clauses) {
    return clauses.stream()
        .map(clause -> requireNonNullElse(clause.condition(), Expr.Literal.of(true)))
        .reduce((first, second) -> Call.of("or", first, second))
        .orElseThrow();
  }

  private RewriteInput target(Source rows) {
    LogicalPlan scan = ResolvedQuery.scan(rows).plan();
    return new RewriteInput(ResolvedQuery.of(scan, table).rows().qualified(qualifier), context);
  }

  private Relation join(Relation left, JoinType type, Relation right) {
    Expr on = requireNonNull(change.source()).on();
    Relation pairs =
        new Relation.Join(left, right, JoinType.CROSS, new Relation.Join.Always(), false, null);
    checkCondition(new RewriteInput(resolve(pairs), context), on);
    return new Relation.Join(left, right, type, new Relation.Join.On(on), false, null);
  }

  private Rowset resolve(Relation query) {
    return RelationResolver.resolve(inStatement(change, query), context);
  }

  private ResolvedQuery query(Rowset rows) {
    return new ResolvedQuery(rows, new QueryAncestry(List.of()));
  }
}
