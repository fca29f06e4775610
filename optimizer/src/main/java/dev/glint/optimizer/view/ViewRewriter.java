package dev.glint.optimizer.view;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the forms of a query that read materialized views. All of them give the query's rows. */
public final class ViewRewriter {
  /**
   * Each form is optimized in full, so only this many of the smallest views that fit are offered.
   */
  private static final int MAX_VIEWS = 6;

  /** How often one view is tried on what it has left, such as the other side of a self-join. */
  private static final int MAX_ROUNDS = 3;

  private final Flattener flattener = new Flattener();

  private ViewRewriter() {}

  /**
   * For each view that fits: the query with it alone, and with the others too wherever they still
   * fit.
   */
  @SuppressWarnings("ReferenceEquality")
  public static List<LogicalPlan> alternatives(LogicalPlan query, List<MaterializedView> views) {
    ViewRewriter rewriter = new ViewRewriter();
    List<ViewContents> fitting = new ArrayList<>();
    List<LogicalPlan> alone = new ArrayList<>();
    for (MaterializedView view :
        views.stream()
            .sorted(Comparator.comparingLong(each -> each.rows().estimateRows()))
            .toList()) {
      ViewContents contents =
          fitting.size() < MAX_VIEWS ? ViewContents.of(view, rewriter.flattener) : null;
      LogicalPlan plan = contents == null ? query : rewriter.rewrite(query, contents);
      if (plan != query) {
        fitting.add(contents);
        alone.add(plan);
      }
    }
    List<LogicalPlan> all = new ArrayList<>(alone);
    for (int first = 0; first < fitting.size(); first++) {
      LogicalPlan plan = alone.get(first);
      for (ViewContents other : fitting) {
        plan = other == fitting.get(first) ? plan : rewriter.rewrite(plan, other);
      }
      if (plan != alone.get(first)) {
        all.add(plan);
      }
    }
    return all;
  }

  /** The plan with the view wherever it fits, or the very same plan if that is nowhere. */
  @SuppressWarnings("ReferenceEquality")
  private LogicalPlan rewrite(LogicalPlan query, ViewContents view) {
    LogicalPlan plan = query;
    LogicalPlan before = null;
    for (int round = 0; round < MAX_ROUNDS && plan != before; round++) {
      before = plan;
      Set<Attribute> used = PlanWalk.usedColumns(plan);
      Set<LogicalPlan> fixed = positionalInputs(plan);
      plan =
          PlanWalk.replace(
              plan, node -> fixed.contains(node) ? node : substitute(node, view, used));
    }
    return plan;
  }

  /** The plans whose rows must keep their order and partitions, which a view's need not have. */
  private static Set<LogicalPlan> positionalInputs(LogicalPlan plan) {
    Set<LogicalPlan> fixed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (LogicalPlan node : PlanWalk.nodes(plan)) {
      if (!fixed.contains(node) && Repeatability.dependsOnPosition(node)) {
        fixed.addAll(PlanWalk.nodes(node));
      }
    }
    return fixed;
  }

  private @Nullable LogicalPlan substitute(
      LogicalPlan node, ViewContents view, Set<Attribute> used) {
    Grouping grouping =
        node instanceof LogicalPlan.Aggregate aggregate ? flattener.grouping(aggregate) : null;
    LogicalPlan groups =
        grouping == null
            ? null
            : first(
                grouping.input(), view, match -> RollUp.of(grouping, match, node.output(), used));
    if (groups != null || view.keys() != null) {
      return groups;
    }
    SelectJoin rows = flattener.flatten(node);
    return first(
        rows,
        view,
        match -> {
          List<Expression> columns =
              RollUp.mapAll(
                  node.output(),
                  column ->
                      used.contains(column)
                          ? match.translate(rows.column(column))
                          : Literal.ofNull(column.type()));
          return columns == null
              ? null
              : new LogicalPlan.Project(match.rows(), columns, node.output());
        });
  }

  private @Nullable LogicalPlan first(
      SelectJoin query, ViewContents view, Function<ViewMatch, @Nullable LogicalPlan> build) {
    return ViewMatch.all(query, view, flattener)
        .map(build)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
