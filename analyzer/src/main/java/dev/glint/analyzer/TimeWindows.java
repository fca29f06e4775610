package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.GeneralErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import dev.glint.syntax.Relation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lowers {@code window(time, duration, ...)}. A row may lie in several windows, so a generator
 * below the SELECT gives each its own row, in a column named {@code window} that the calls then
 * read. {@code session_window(time, gap)} likewise gives a column, which {@link SessionWindows}
 * computes.
 */
final class TimeWindows {
  private static final String NAME = "window";

  private final Rowset input;
  private final AnalysisContext environment;
  private final QueryAncestry none = new QueryAncestry(List.of());
  private @Nullable Explode generator;
  private @Nullable SessionWindows sessions;
  private List<Attribute> generated = List.of();

  private TimeWindows(Rowset input, AnalysisContext environment) {
    this.input = input;
    this.environment = environment;
  }

  static boolean isIn(Expr node) {
    Deque<Expr> pending = new ArrayDeque<>(List.of(node));
    while (!pending.isEmpty()) {
      if (isCall(pending.peek())) {
        return true;
      }
      pending.addAll(pending.pop().children());
    }
    return false;
  }

  /** The block for a SELECT, over an input that has its time window if it names one. */
  static SelectBlock block(Relation.Select select, Rowset input, AnalysisContext environment) {
    GroupBy clause = select.groupBy();

    boolean inKeys = clause != null && clause.keys().stream().anyMatch(TimeWindows::isIn);
    if (!inKeys && select.items().stream().noneMatch(TimeWindows::isIn)) {
      return new SelectBlock(select, input, environment);
    }
    return new TimeWindows(input, environment).lower(select);
  }

  /** WHERE, whose input has a row for each time window if the condition names one. */
  static Rowset filter(Rowset input, Expr condition, AnalysisContext environment) {
    if (!isIn(condition)) {
      return RowClauses.filter(input, condition, environment);
    }
    TimeWindows windows = new TimeWindows(input, environment);
    Expr lowered = windows.replace(condition);
    if (windows.generator == null) {
      throw GeneralErrors.unsupported("session_window in WHERE");
    }
    LogicalPlan rows =
        new PlanBuilder(input.plan()).generate(windows.generator, windows.generated).plan();
    Scope scope = input.scope().plus(new Scope(Lists.map(windows.generated, ScopeColumn::new)));
    return input.withPlan(RowClauses.filter(new Rowset(rows, scope), lowered, environment).plan());
  }

  private static boolean isCall(Expr node) {
    return node instanceof Expr.Call call
        && (call.name().equalsIgnoreCase(NAME)
            || call.name().equalsIgnoreCase(SessionWindows.NAME));
  }

  private SelectBlock lower(Relation.Select select) {
    GroupBy clause = select.groupBy();
    GroupBy keys = clause == null ? null : clause.map(this::replace);
    List<Expr> items =
        Lists.map(
            select.items(),
            item ->
                isPlainStar(item) ? ColumnReference.toAll(input.columns(), none) : replace(item));
    String name = generated.get(0).name();
    List<ScopeColumn> others =
        input.columns().stream()
            .filter(column -> !environment.sameName(column.name(), name))
            .toList();
    List<ScopeColumn> shadowed = input.scope().named(name, environment.caseSensitive());
    Scope scope =
        new Scope(
            Lists.concat(Lists.map(generated, ScopeColumn::new), others),
            Lists.concat(input.scope().hidden(), shadowed),
            null,
            null);
    Relation.Select lowered =
        new Relation.Select(
            select.input(),
            select.distinct(),
            items,
            keys,
            select.having(),
            select.qualify(),
            select.origin());
    if (sessions != null) {
      if (GroupingKeys.hasSets(keys)) {
        throw GeneralErrors.unsupported("session_window beside ROLLUP, CUBE or GROUPING SETS");
      }
      return new SelectBlock(lowered, scope, sessions::plan, environment);
    }
    LogicalPlan rows =
        new PlanBuilder(input.plan()).generate(requireNonNull(generator), generated).plan();
    return new SelectBlock(lowered, new Rowset(rows, scope), environment);
  }

  private static boolean isPlainStar(Expr item) {
    return item instanceof Expr.Star star && star.qualifier().isEmpty() && star.except().isEmpty();
  }

  private Expr replace(Expr node) {
    if (!isCall(node)) {
      return node.mapChildren(this::replace);
    }
    Expr.Call call = (Expr.Call) node;
    boolean agrees = call.name().equalsIgnoreCase(NAME) ? takeWindows(call) : takeSessions(call);
    if (!agrees || (generator != null && sessions != null)) {
      throw GroupingErrors.severalTimeWindows().at(node.origin());
    }
    Attribute column = generated.get(0);
    return new Expr.Resolved(new ColumnReference(column, none, null, List.of(column.name())));
  }

  /** False if an earlier call asked for other windows. */
  private boolean takeWindows(Expr.Call call) {
    Expr windows = new Expr.Call("$time_windows", call.arguments(), call.origin());
    Explode own = (Explode) resolve(Expr.Call.of("explode", windows));
    ClauseRules.plain(own.collection(), "A time window");
    if (generator == null) {
      generator = own;
      generated = TableFunctions.columns(own, List.of(NAME));
    }
    return generator.equals(own);
  }

  private boolean takeSessions(Expr.Call call) {
    Expression span =
        ClauseRules.plain(
            resolve(new Expr.Call("$session_span", call.arguments(), call.origin())),
            "A time window");
    if (sessions == null) {
      sessions = new SessionWindows(input.plan(), span, environment);
      generated = List.of(sessions.column());
    }
    return sessions.span().equals(span);
  }

  private Expression resolve(Expr node) {
    return new ExpressionResolver(environment, input.scope()).resolve(node).expression();
  }
}
