package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the expressions of a sort or a filter, which may name more than their input shows: the
 * columns that projections have dropped, and further aggregates of a GROUP BY.
 */
final class MissingColumnResolver {
  private final Rowset input;
  private final @Nullable AggregationBuilder grouping;
  private final ExpressionResolver resolver;

  MissingColumnResolver(Rowset input, AnalysisContext environment) {
    Scope scope = input.scope();
    AggregationBuilder original = scope.grouping();
    this.input = input;
    this.grouping = original == null ? null : original.copy(environment);
    this.resolver =
        grouping == null
            ? new ExpressionResolver(environment, scope, List.of(scope.reachingBelow()))
            : grouping.resolver(List.of(scope, grouping.columnsInKeys()), true);
  }

  /**
   * Resolves a projection that may refer to one side's key of a USING join, even through other
   * projections. The hidden keys are added to the input only if resolving fails without them.
   */
  static Rowset withMergedKeys(
      Rowset input, AnalysisContext environment, UnaryOperator<Rowset> projection) {
    try {
      return projection.apply(input);
    } catch (SqlError withoutKeys) {
      Scope joined = input.scope();
      while (joined != null && joined.hidden().isEmpty() && joined.grouping() == null) {
        joined = joined.below();
      }
      if (joined == null || joined == input.scope() || joined.hidden().isEmpty()) {
        throw withoutKeys;
      }
      Rowset wider =
          new MissingColumnResolver(input, environment)
              .widenedFor(List.copyOf(ScopeColumn.attributes(joined.hidden())));
      return projection.apply(
          new Rowset(
              wider.plan(),
              new Scope(input.columns(), joined.hidden(), input.scope().below(), null)));
    }
  }

  ExpressionResolver resolver() {
    return resolver;
  }

  /** The value of an expression, which may still hold windows. */
  Term resolve(Expr node, String clause) {
    Term term = resolveAnywhere(node);
    try {
      Expression value = grouping == null ? term.expression() : grouping.rewrite(term.expression());
      if (clause.equals("WHERE") && ClauseRules.hasAggregate(value)) {
        throw GroupingErrors.aggregateInWhere();
      }
      ClauseRules.ungrouped(value, clause);
      return term.on(value);
    } catch (SqlError e) {
      throw e.at(node.origin());
    }
  }

  /**
   * A name that is ambiguous in the select list, or lacks a field there, may still resolve in the
   * input.
   */
  private Term resolveAnywhere(Expr node) {
    try {
      return resolver.resolve(node);
    } catch (SqlError inOutput) {
      Scope below = input.scope().below();
      if (below == null
          || !List.of("AMBIGUOUS_REFERENCE", "FIELD_NOT_FOUND", "INVALID_EXTRACT_BASE_FIELD_TYPE")
              .contains(inOutput.condition())) {
        throw inOutput;
      }
      try {
        return new ExpressionResolver(resolver.environment(), below).resolve(node);
      } catch (SqlError inInput) {
        throw inOutput;
      }
    }
  }

  /** The input, with its plan widened so that the expressions can be computed on it. */
  Rowset widenedFor(List<Expression> expressions) {
    Set<Attribute> missing = new LinkedHashSet<>();
    expressions.forEach(expression -> missing.addAll(ClauseRules.references(expression)));
    input.plan().output().forEach(missing::remove);
    if (missing.isEmpty()) {
      return input;
    }
    Deque<UnaryOperator<LogicalPlan>> path = new ArrayDeque<>();
    Set<Attribute> sought = new HashSet<>(missing);
    LogicalPlan plan = input.plan();
    while (!sought.isEmpty()) {
      if (plan instanceof LogicalPlan.Widenable node) {
        path.push(wider -> node.widened(wider, missing));
      } else if (grouping == null && plan instanceof LogicalPlan.Aggregate unique) {
        // An aggregation that drops a needed column and has no GROUP BY comes from dropDuplicates.
        path.push(wider -> picking(unique, wider, missing));
      } else {
        break;
      }
      plan = plan.inputs().get(0);
      plan.output().forEach(sought::remove);
    }
    Scope scope = input.scope();
    if (grouping != null && !sought.isEmpty()) {
      plan = grouping.plan();
      scope = scope.withGrouping(grouping);
    }
    for (UnaryOperator<LogicalPlan> step : path) {
      plan = step.apply(plan);
    }
    return new Rowset(plan, scope);
  }

  /** Drops duplicates from a wider input, with the wanted columns of the rows that it keeps. */
  private LogicalPlan picking(
      LogicalPlan.Aggregate unique, LogicalPlan wider, Set<Attribute> wanted) {
    List<AggregateCall> calls = new ArrayList<>(unique.calls());
    List<Attribute> output = new ArrayList<>(unique.output());
    for (Attribute column : wider.output()) {
      if (wanted.contains(column) && !output.contains(column)) {
        calls.add((AggregateCall) resolver.environment().call("first", column));
        output.add(column);
      }
    }
    return new LogicalPlan.Aggregate(wider, unique.keys(), calls, output);
  }
}
