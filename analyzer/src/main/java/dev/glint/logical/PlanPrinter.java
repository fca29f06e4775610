package dev.glint.logical;

import dev.glint.execution.expression.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Draws a plan as an indented tree. */
final class PlanPrinter {
  private static final int MAX_ITEMS_SHOWN = 25;
  private static final int DEEPEST_INDENT = 60;

  private record Line(LogicalPlan plan, int depth, String label) {}

  private PlanPrinter() {}

  static String print(LogicalPlan root) {
    StringBuilder text = new StringBuilder();
    Set<LogicalPlan> shown = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Line> pending = new ArrayDeque<>(List.of(new Line(root, 0, "")));
    while (!pending.isEmpty()) {
      Line line = pending.pop();
      LogicalPlan plan = line.plan();
      text.append("  ".repeat(Math.min(line.depth(), DEEPEST_INDENT)))
          .append(line.label())
          .append(describe(plan));
      if (plan instanceof LogicalPlan.CommonTable table && !shown.add(table.input())) {
        text.append(", as above\n");
        continue;
      }
      text.append('\n');
      List<Line> below = new ArrayList<>();
      for (Expression expression : plan.expressions()) {
        expression.forEach(
            node -> {
              if (node instanceof Subquery subquery) {
                below.add(new Line(subquery.plan(), line.depth() + 2, "subquery: "));
              }
            });
      }
      plan.inputs().forEach(input -> below.add(new Line(input, line.depth() + 1, "")));
      for (int i = below.size() - 1; i >= 0; i--) {
        pending.push(below.get(i));
      }
    }
    return text.toString();
  }

  private static String describe(LogicalPlan plan) {
    String output = list(plan.output());
    if (plan instanceof LogicalPlan.Scan scan) {
      return "Scan " + scan.source().describe() + " " + output;
    } else if (plan instanceof LogicalPlan.Values values) {
      return "Values "
          + output
          + ", "
          + values.rows().size()
          + (values.rows().size() == 1 ? " row" : " rows");
    } else if (plan instanceof LogicalPlan.Range range) {
      return "Range "
          + output
          + " from "
          + range.start()
          + " to "
          + range.end()
          + " by "
          + range.step();
    } else if (plan instanceof LogicalPlan.Join join) {
      return "Join "
          + join.type()
          + (join.correlated().isEmpty() ? "" : " LATERAL")
          + " on "
          + join.condition();
    } else if (plan instanceof LogicalPlan.SetOperation set) {
      return set.operator() + (set.all() ? " ALL " : " ") + output;
    } else if (plan instanceof LogicalPlan.Recursion) {
      return "Recursion " + output;
    } else if (plan instanceof LogicalPlan.Extension extension) {
      return extension.operation().describe() + " " + output;
    } else if (plan instanceof LogicalPlan.Unary unary) {
      return describeUnary(unary);
    }
    return "WorkingTable " + output;
  }

  private static String describeUnary(LogicalPlan.Unary plan) {
    if (plan instanceof LogicalPlan.Filter filter) {
      return "Filter " + filter.condition();
    } else if (plan instanceof LogicalPlan.Project) {
      return "Project " + named(plan.expressions(), plan.output());
    } else if (plan instanceof LogicalPlan.Aggregate aggregate) {
      return "Aggregate "
          + named(aggregate.calls(), plan.output())
          + " by "
          + list(aggregate.keys());
    } else if (plan instanceof LogicalPlan.Expand expand) {
      return "Expand " + list(expand.projections()) + " AS " + list(plan.output());
    } else if (plan instanceof LogicalPlan.Window window) {
      List<Expression> functions =
          window.calls().stream().map(LogicalPlan.Window.Call::function).toList();
      return "Window "
          + named(functions, plan.output())
          + " by "
          + list(window.partitionBy())
          + " ordered by "
          + list(window.orderBy());
    } else if (plan instanceof LogicalPlan.Generate generate) {
      return "Generate "
          + generate.generator()
          + " AS "
          + list(plan.output().subList(plan.input().output().size(), plan.output().size()));
    } else if (plan instanceof LogicalPlan.Sort sort) {
      return "Sort " + list(sort.keys()) + (sort.global() ? "" : " within partitions");
    } else if (plan instanceof LogicalPlan.Limit limit) {
      return "Limit "
          + (limit.count() == LogicalPlan.Limit.ALL ? "ALL" : limit.count())
          + (limit.offset() == 0 ? "" : " offset " + limit.offset());
    } else if (plan instanceof LogicalPlan.Sample sample) {
      return "Sample "
          + sample.lowerBound()
          + " to "
          + sample.upperBound()
          + (sample.withReplacement() ? " with replacement" : "");
    } else if (plan instanceof LogicalPlan.Repartition repartition) {
      return "Repartition "
          + repartition.method()
          + (repartition.partitions() == 0 ? "" : " into " + repartition.partitions())
          + (repartition.keys().isEmpty() ? "" : " by " + list(repartition.keys()));
    }
    return "CommonTable " + ((LogicalPlan.CommonTable) plan).name() + " " + list(plan.output());
  }

  /** The expressions, each with the column that it makes; those are the last of {@code output}. */
  private static String named(List<? extends Expression> expressions, List<Attribute> output) {
    List<String> items = new ArrayList<>();
    int first = output.size() - expressions.size();
    for (int i = 0; i < expressions.size(); i++) {
      Attribute column = output.get(first + i);
      items.add(
          column.equals(expressions.get(i))
              ? column.toString()
              : expressions.get(i) + " AS " + column);
    }
    return list(items);
  }

  private static String list(List<?> items) {
    int hidden = items.size() - MAX_ITEMS_SHOWN;
    return "["
        + Expression.join(hidden > 0 ? items.subList(0, MAX_ITEMS_SHOWN) : items, ", ")
        + (hidden > 0 ? ", and " + hidden + " more]" : "]");
  }
}
