package dev.glint.optimizer.view;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.OuterReference;
import dev.glint.logical.PlanShapes;
import dev.glint.logical.PlanWalk;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Simplifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings plans into the form in which they are compared. What does not fit it stays a relation. */
final class Flattener {
  /** Inlining can double an expression at each projection, so it stops at this many nodes. */
  private static final int MAX_EXPRESSION_NODES = 2000;

  private final PlanShapes shapes = new PlanShapes();
  private final IdentityHashMap<LogicalPlan, SelectJoin> known = new IdentityHashMap<>();

  /** Whether two relations give the same rows. */
  @SuppressWarnings("ReferenceEquality")
  boolean areSame(LogicalPlan left, LogicalPlan right) {
    return shapes.representative(left) == shapes.representative(right);
  }

  SelectJoin flatten(LogicalPlan plan) {
    SelectJoin flat = known.get(plan);
    if (flat == null) {
      flat = merged(plan);
      flat = flat == null ? SelectJoin.of(plan) : flat;
      known.put(plan, flat);
    }
    return flat;
  }

  /** Null if its expressions may not be moved. */
  @Nullable Grouping grouping(LogicalPlan.Aggregate aggregate) {
    LogicalPlan rows =
        aggregate.input() instanceof LogicalPlan.Expand expand ? expand.input() : aggregate.input();
    SelectJoin input = flatten(rows);
    List<@Nullable SelectJoin> copies = new ArrayList<>();
    if (aggregate.input() instanceof LogicalPlan.Expand expand) {
      expand.projections().forEach(row -> copies.add(project(input, row, expand.output())));
    } else {
      copies.add(input);
    }
    List<List<Expression>> sets = new ArrayList<>();
    Set<List<Expression>> calls = new HashSet<>();
    for (SelectJoin copy : copies) {
      List<Expression> values = copy == null ? null : inline(copy, aggregate.expressions());
      if (values == null) {
        return null;
      }
      sets.add(values.subList(0, aggregate.keys().size()));
      calls.add(values.subList(aggregate.keys().size(), values.size()));
    }
    return calls.size() == 1
        ? new Grouping(
            input, sets, Expressions.map(calls.iterator().next(), AggregateCall.class::cast))
        : null;
  }

  private @Nullable SelectJoin merged(LogicalPlan plan) {
    if (plan instanceof LogicalPlan.Filter filter) {
      return filter(flatten(filter.input()), filter.condition());
    } else if (plan instanceof LogicalPlan.Project project) {
      return project(flatten(project.input()), project.expressions(), project.output());
    } else if (plan instanceof LogicalPlan.Join join
        && join.type() == LogicalPlan.Join.Type.INNER
        && join.correlated().isEmpty()) {
      return filter(flatten(join.left()).join(flatten(join.right())), join.condition());
    } else if (plan instanceof LogicalPlan.CommonTable table
        && Repeatability.obstacle(table) == null) {
      return project(flatten(table.input()), List.copyOf(table.input().output()), table.output());
    }
    return null;
  }

  private @Nullable SelectJoin filter(SelectJoin input, Expression condition) {
    List<Expression> inlined = inline(input, List.of(condition));
    return inlined == null ? null : input.where(inlined.get(0));
  }

  private @Nullable SelectJoin project(
      SelectJoin input, List<Expression> expressions, List<Attribute> output) {
    List<Expression> values = inline(input, expressions);
    if (values == null) {
      return null;
    }
    Map<Attribute, Expression> columns = new HashMap<>();
    for (int i = 0; i < output.size(); i++) {
      columns.put(output.get(i), values.get(i));
    }
    return new SelectJoin(input.relations(), input.conditions(), columns);
  }

  /**
   * The expressions over the relations of their input; null if one of them must stay where it is.
   */
  private @Nullable List<Expression> inline(SelectJoin input, List<Expression> expressions) {
    List<Expression> values = new ArrayList<>();
    for (Expression expression : expressions) {
      if (expression instanceof Attribute column) {
        values.add(input.column(column));
        continue;
      }
      if (!expression.isPure() || expression.exists(Flattener::isTiedToItsPlace)) {
        return null;
      }
      Expression value = expression.transformUp(part -> replacement(input, part));
      int[] nodes = {0};
      if (value.exists(part -> ++nodes[0] > MAX_EXPRESSION_NODES)) {
        return null;
      }
      values.add(Simplifier.simplify(value));
    }
    return values;
  }

  private Expression replacement(SelectJoin input, Expression part) {
    if (part instanceof Subquery subquery) {
      return new Subquery(
          subquery.form(), subquery.values(), shapes.representative(subquery.plan()), List.of());
    }
    return part instanceof Attribute column ? input.column(column) : part;
  }

  private static boolean isTiedToItsPlace(Expression part) {
    return part instanceof OuterReference
        || (part instanceof Subquery subquery
            && (Repeatability.obstacle(subquery.plan()) != null
                || PlanWalk.expressions(subquery.plan()).stream()
                    .anyMatch(OuterReference.class::isInstance)));
  }
}
