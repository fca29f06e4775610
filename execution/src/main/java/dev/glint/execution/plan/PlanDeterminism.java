package dev.glint.execution.plan;

import dev.glint.core.lineage.Determinism;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import java.util.ArrayList;
import java.util.List;

/** What a node's operators keep of their input's determinism, which a backend needs for retries. */
final class PlanDeterminism {
  private PlanDeterminism() {}

  /** What is left of {@code input} in each step of a node, those before its shuffles included. */
  static Determinism within(Plan plan, Determinism input) {
    if (plan instanceof Project project) {
      return evaluating(project.outputs(), input);
    } else if (plan instanceof Compute compute) {
      return evaluating(compute.steps(), input);
    } else if (plan instanceof Filter filter) {
      return evaluating(List.of(filter.condition()), input);
    } else if (plan instanceof Scan scan) {
      return evaluating(List.of(scan.filter()), input);
    } else if (plan instanceof Expand expand) {
      return evaluating(expand.projections().stream().flatMap(List::stream).toList(), input);
    } else if (plan instanceof Generate generate) {
      return evaluating(List.of(generate.generator()), input);
    } else if (plan instanceof Sort sort) {
      return evaluating(SortKey.expressions(sort.keys()), input);
    } else if (plan instanceof Repartition repartition) {
      return evaluating(keys(repartition.partitioning()), input);
    } else if (plan instanceof HashJoin join) {
      // The order of a join's or an aggregation's rows depends on when memory runs short.
      return evaluating(List.of(join.join().residual()), input.and(Determinism.UNORDERED));
    } else if (plan instanceof HashAggregate aggregate) {
      return evaluating(aggregate.calls(), evaluating(aggregate.keys(), input))
          .and(Determinism.UNORDERED);
    } else if (plan instanceof WindowPlan window) {
      List<Expression> all = new ArrayList<>(window.partitionBy());
      all.addAll(SortKey.expressions(window.order()));
      window.columns().forEach(column -> all.add(column.call()));
      return evaluating(all, input);
    }
    return input;
  }

  private static List<Expression> keys(Repartition.Partitioning partitioning) {
    if (partitioning instanceof Repartition.ByKeys byKeys) {
      return byKeys.keys();
    } else if (partitioning instanceof Repartition.ByRanges byRanges) {
      return SortKey.expressions(byRanges.keys());
    }
    return partitioning instanceof Repartition.ByNumber byNumber
        ? List.of(byNumber.number())
        : List.of();
  }

  private static Determinism evaluating(List<? extends Expression> expressions, Determinism input) {
    Determinism rows = input;
    for (Expression expression : expressions) {
      if (!expression.deterministic()) {
        if (expression.exists(node -> node instanceof Call call && !call.function().repeatable())) {
          return Determinism.INDETERMINATE;
        }
        rows = input.afterOrderSensitiveStep();
      }
    }
    return rows;
  }
}
