package dev.glint.optimizer.translate;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges a long run of projections, such as a loop of {@code withColumn} makes, before translation
 * binds every column of every one.
 *
 * <pre>
 * Project(a, b, a + 2 AS c)          Project(a, a + 1 AS b, a + 2 AS c)
 *   Project(a, a + 1 AS b)     =>      input
 *     input
 * </pre>
 *
 * A new layer starts where a projection reads what the layer computes, so nothing is computed
 * twice.
 */
final class ProjectChains {
  private static final int FEWEST_TO_MERGE = 8;

  private final Map<Attribute, Expression> layer = new HashMap<>();
  private LogicalPlan base;

  private ProjectChains(LogicalPlan base) {
    this.base = base;
  }

  /** The projections that give the same rows as {@code top}, the lowest first. */
  static List<LogicalPlan.Project> layers(LogicalPlan.Project top) {
    List<LogicalPlan.Project> run = run(top, null);
    if (run.size() < FEWEST_TO_MERGE) {
      return run;
    }
    LogicalPlan source = run.get(0).input();
    ProjectChains chain = new ProjectChains(source);
    run.forEach(chain::add);
    chain.close(top.output());
    return run(chain.base, source);
  }

  private static List<LogicalPlan.Project> run(LogicalPlan top, @Nullable LogicalPlan end) {
    List<LogicalPlan.Project> run = new ArrayList<>();
    for (LogicalPlan plan = top;
        plan != end && plan instanceof LogicalPlan.Project project;
        plan = project.input()) {
      run.add(project);
    }
    Collections.reverse(run);
    return run;
  }

  private void add(LogicalPlan.Project project) {
    Map<Attribute, Expression> computed = new HashMap<>();
    for (int i = 0; i < project.output().size(); i++) {
      Attribute column = project.output().get(i);
      if (!column.equals(project.expressions().get(i))) {
        computed.put(column, project.expressions().get(i));
      }
    }
    if (computed.values().stream().anyMatch(value -> value.exists(this::needsLayer))) {
      close(project.input().output());
    }
    computed.replaceAll(
        (column, value) ->
            value.transformUp(
                node -> node instanceof Attribute read ? layer.getOrDefault(read, read) : node));
    layer.putAll(computed);
  }

  /** Whether a node reads a column of the layer that is more than another name for an input's. */
  private boolean needsLayer(Expression node) {
    if (node instanceof Subquery subquery) {
      return subquery.correlated().stream().anyMatch(layer::containsKey);
    }
    return node instanceof Attribute column
        && !(layer.getOrDefault(column, column) instanceof Attribute);
  }

  private void close(List<Attribute> output) {
    // A random column that is listed twice must still be drawn once.
    boolean random = !layer.values().stream().allMatch(Expression::deterministic);
    List<Attribute> columns = random ? List.copyOf(new LinkedHashSet<>(output)) : output;
    base =
        new LogicalPlan.Project(
            base, Expressions.map(columns, column -> layer.getOrDefault(column, column)), columns);
    if (columns.size() < output.size()) {
      base = LogicalPlan.Project.keeping(base, output);
    }
    layer.clear();
  }
}
