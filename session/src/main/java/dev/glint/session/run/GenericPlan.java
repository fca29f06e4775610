package dev.glint.session.run;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.execution.expression.Placeholder;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Scan;
import dev.glint.execution.scan.Source;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.OptimizedQuery;
import dev.glint.optimizer.Optimizer;
import dev.glint.optimizer.scalar.Simplifier;
import dev.glint.types.Kind;
import dev.glint.types.TextClock;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A query that is resolved once for all values of its parameters, which are {@link Placeholder}s in
 * the comparisons of its filters.
 *
 * <p>If it reads one table, it is also optimized once for each snapshot of that table. The values
 * then go into the scan's filter as each run starts, in time to skip files and batches. Any other
 * query is optimized for its values, since they may decide the order of joins, or the SQL that
 * another database is sent.
 */
public final class GenericPlan {
  private final ResolvedQuery query;
  private final int parameters;
  private final List<Source> sources;
  private boolean optimizesOnce;
  private @Nullable Source optimizedFor;
  private @Nullable OptimizedQuery optimized;

  private GenericPlan(ResolvedQuery query, int parameters, boolean readsClock) {
    this.query = query;
    this.parameters = parameters;
    this.sources = PlanWalk.sources(query.plan());
    this.optimizesOnce =
        !readsClock
            && sources.size() == 1
            && PlanWalk.nodes(query.plan()).stream().allMatch(GenericPlan::isPlain);
  }

  /**
   * Null if the query might resolve otherwise with a value in place of a placeholder, or draws
   * random numbers, whose seeds are chosen as it is resolved.
   */
  public static @Nullable GenericPlan of(ResolvedQuery query, int parameters) {
    if (PlanWalk.isDeep(query.plan())) {
      return null;
    }
    BitSet compared = new BitSet();
    boolean readsClock = false;
    for (LogicalPlan node : PlanWalk.nodes(query.plan())) {
      if (node instanceof LogicalPlan.Sample) {
        return null;
      }
      for (Expression expression : node.computations()) {
        boolean inPlace =
            node instanceof LogicalPlan.Filter
                ? onlyCompares(expression, compared)
                : !hasPlaceholder(expression);
        if (!inPlace || !expression.isPure()) {
          return null;
        }
        readsClock |= expression.exists(QueryTime.class::isInstance);
      }
    }
    return compared.cardinality() == parameters
        ? new GenericPlan(query, parameters, readsClock)
        : null;
  }

  public static boolean hasPlaceholders(LogicalPlan plan) {
    return PlanWalk.nodes(plan).stream()
        .flatMap(node -> node.computations().stream())
        .anyMatch(GenericPlan::hasPlaceholder);
  }

  /** The query with values. */
  public ResolvedQuery with(List<Literal> values) {
    return query.withPlan(
        PlanWalk.replaceAll(
            query.plan(),
            node ->
                node instanceof LogicalPlan.Filter filter && hasPlaceholder(filter.condition())
                    ? new LogicalPlan.Filter(
                        filter.input(),
                        Placeholder.fill(filter.condition(), values),
                        filter.output())
                    : null));
  }

  /** The plan for a run's snapshot and any values; null if the run must make its own. */
  @Nullable OptimizedQuery optimized(TableBindings tables, boolean optionalRules) {
    Source rows = optimizesOnce ? tables.rows(sources.get(0)) : null;
    if (rows == null || !(rows.inFiles() || rows instanceof BatchSource)) {
      return null;
    } else if (rows != optimizedFor) {
      long readings = TextClock.readings();
      optimized = Optimizer.optimize(tables.bind(query.plan()), optionalRules);
      optimizedFor = TextClock.readings() == readings ? rows : null;
      optimizesOnce = placeholdersInScan(optimized.plan()) == parameters;
    }
    return optimizesOnce ? optimized : null;
  }

  /** The filter of the {@link #optimized} plan's scan, with values. */
  static Expression filled(Expression scanFilter, List<Literal> values) {
    return hasPlaceholder(scanFilter)
        ? Simplifier.simplify(Placeholder.fill(scanFilter, values))
        : scanFilter;
  }

  /** Whether a node leaves the optimizer no choice that a value could decide. */
  private static boolean isPlain(LogicalPlan node) {
    boolean plain =
        node instanceof LogicalPlan.Scan
            || node instanceof LogicalPlan.Filter
            || node instanceof LogicalPlan.Project
            || node instanceof LogicalPlan.Aggregate
            || node instanceof LogicalPlan.Sort
            || node instanceof LogicalPlan.Limit;
    return plain
        && node.computations().stream().noneMatch(each -> each.exists(Subquery.class::isInstance));
  }

  private static int placeholdersInScan(Plan plan) {
    Plan leaf = plan;
    while (leaf.inputs().size() == 1) {
      leaf = leaf.inputs().get(0);
    }
    Set<Expression> found = new HashSet<>();
    if (leaf instanceof Scan scan) {
      scan.filter()
          .forEach(
              node -> {
                if (node instanceof Placeholder) {
                  found.add(node);
                }
              });
    }
    return found.size();
  }

  /** Whether each placeholder is a side of a comparison that only AND, OR and NOT enclose. */
  private static boolean onlyCompares(Expression condition, BitSet found) {
    boolean isLogical =
        condition instanceof And || condition instanceof Or || condition instanceof Not;
    for (Expression operand : condition.children()) {
      Placeholder slot = condition instanceof Compare ? asPlaceholder(operand) : null;
      if (slot != null) {
        found.set(slot.index());
      } else if (isLogical ? !onlyCompares(operand, found) : hasPlaceholder(operand)) {
        return false;
      }
    }
    return !(condition instanceof Placeholder);
  }

  /** It may be cast to a wider integer. Other casts of a constant can depend on its value. */
  private static @Nullable Placeholder asPlaceholder(Expression operand) {
    if (operand instanceof Call call
        && call.function().name().equals("cast")
        && call.arguments().get(0) instanceof Placeholder slot) {
      return Kind.of(slot.type()).isIntegral() && Kind.of(call.type()).isIntegral() ? slot : null;
    }
    return operand instanceof Placeholder slot ? slot : null;
  }

  private static boolean hasPlaceholder(Expression expression) {
    return expression.exists(Placeholder.class::isInstance);
  }
}
