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
final class PlanPrinter implements LogicalPlan.Visitor<String> {
  private static final int MAX_ITEMS_SHOWN = 25;
  private static final int DEEPEST_INDENT = 60;

  private record Line(LogicalPlan plan, int depth, String label) {}

  private PlanPrinter() {}

  static String print(LogicalPlan root) {
    PlanPrinter printer = new PlanPrinter();
    StringBuilder text = new StringBuilder();
    Set<LogicalPlan> shown = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Line> pending = new ArrayDeque<>(List.of(new Line(root, 0, "")));
    while (!pending.isEmpty()) {
      Line line = pending.pop();
      LogicalPlan plan = line.plan();
      text.append("  ".repeat(Math.min(line.depth(), DEEPEST_INDENT)))
          .append(line.label())
          .append(plan.accept(printer));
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

  @Override
  public String visit(LogicalPlan.Scan scan) {
    return "Scan " + scan.source().describe() + " " + list(scan.output());
  }

  @Override
  public String visit(LogicalPlan.Values values) {
    return "Values "
        + list(values.output())
        + ", "
        + values.rows().size()
        + (values.rows().size() == 1 ? " row" : " rows");
  }

  @Override
  public String visit(LogicalPlan.Range range) {
    return "Range "
        + list(range.output())
        + " from "
        + range.start()
        + " to "
        + range.end()
        + " by "
        + range.step();
  }

  @Override
  public String visit(LogicalPlan.Join join) {
    return "Join "
        + join.type()
        + (join.correlated().isEmpty() ? "" : " LATERAL")
        + " on "
        + join.condition();
  }

  @Override
  public String visit(LogicalPlan.SetOperation set) {
    return set.operator() + (set.all() ? " ALL " : " ") + list(set.output());
  }

  @Override
  public String visit(LogicalPlan.Recursion node) {
    return "Recursion " + list(node.output());
  }

  @Override
  public String visit(LogicalPlan.Extension extension) {
    return extension.operation().describe() + " " + list(extension.output());
  }

  @Override
  public String visit(LogicalPlan.Filter filter) {
    return "Filter " + filter.condition();
  }

  @Override
  public String visit(LogicalPlan.Project node) {
    return "Project " + named(node.expressions(), node.output());
  }

  @Override
  public String visit(LogicalPlan.Aggregate aggregate) {
    return "Aggregate "
        + named(aggregate.calls(), aggregate.output())
        + " by "
        + list(aggregate.keys());
  }

  @Override
  public String visit(LogicalPlan.Expand expand) {
    return "Expand " + list(expand.projections()) + " AS " + list(expand.output());
  }

  @Override
  public String visit(LogicalPlan.Window window) {
    List<Expression> functions =
        window.calls().stream().map(LogicalPlan.Window.Call::function).toList();
    return "Window "
        + named(functions, window.output())
        + " by "
        + list(window.partitionBy())
        + " ordered by "
        + list(window.orderBy());
  }

  @Override
  public String visit(LogicalPlan.Generate generate) {
    return "Generate "
        + generate.generator()
        + " AS "
        + list(
            generate.output().subList(generate.input().output().size(), generate.output().size()));
  }

  @Override
  public String visit(LogicalPlan.Sort sort) {
    return "Sort " + list(sort.keys()) + (sort.global() ? "" : " within partitions");
  }

  @Override
  public String visit(LogicalPlan.Limit limit) {
    return "Limit "
        + (limit.count() == LogicalPlan.Limit.ALL ? "ALL" : limit.count())
        + (limit.offset() == 0 ? "" : " offset " + limit.offset());
  }

  @Override
  public String visit(LogicalPlan.Sample sample) {
    return "Sample "
        + sample.lowerBound()
        + " to "
        + sample.upperBound()
        + (sample.withReplacement() ? " with replacement" : "");
  }

  @Override
  public String visit(LogicalPlan.Repartition repartition) {
    return "Repartition "
        + repartition.method()
        + (repartition.partitions() == 0 ? "" : " into " + repartition.partitions())
        + (repartition.keys().isEmpty() ? "" : " by " + list(repartition.keys()));
  }

  @Override
  public String visit(LogicalPlan.WorkingTable table) {
    return "WorkingTable " + list(table.output());
  }

  @Override
  public String visit(LogicalPlan.CommonTable table) {
    return "CommonTable " + table.name() + " " + list(table.output());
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
