package dev.glint.optimizer.translate;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.rel.ChainRel;
import dev.glint.optimizer.rel.Chains;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Translates a long run of projections, such as a loop of {@code withColumn} makes, by what each
 * one computes. The columns that they merely pass on are never looked at, so the time is linear.
 *
 * <pre>
 * Project(a, b, a + 2 AS c)          Project(a, a + 1 AS b, a + 2 AS c)
 *   Project(a, a + 1 AS b)     =&gt;      input
 *     input
 * </pre>
 */
final class ProjectChains {
  private static final int MIN_TO_MERGE = 8;

  private final AttributePositions scope;
  private final List<Expression> steps = new ArrayList<>();

  /** For each computed column, the step, input column or constant that it is. */
  private final Map<Attribute, Expression> values = new HashMap<>();

  private ProjectChains(AttributePositions scope) {
    this.scope = scope;
  }

  /** The projections without subqueries from {@code top} down, the lowest first; none if few. */
  static List<LogicalPlan.Project> endingIn(LogicalPlan.Project top) {
    List<LogicalPlan.Project> run = new ArrayList<>();
    for (LogicalPlan plan = top;
        plan instanceof LogicalPlan.Project project && !hasSubquery(project);
        plan = project.input()) {
      run.add(project);
    }
    Collections.reverse(run);
    return run.size() < MIN_TO_MERGE ? List.of() : run;
  }

  /** The rows of the last projection, where {@code input} gives those that the first one reads. */
  static Rel translate(List<LogicalPlan.Project> run, Rel input) {
    ProjectChains chain = new ProjectChains(new AttributePositions(run.get(0).input().output()));
    run.forEach(chain::add);
    return Chains.compute(
        input, chain.steps, Expressions.map(run.get(run.size() - 1).output(), chain::bind));
  }

  private static boolean hasSubquery(LogicalPlan.Project project) {
    for (Expression value : project.computations()) {
      if (value.exists(Subquery.class::isInstance)) {
        return true;
      }
    }
    return false;
  }

  private void add(LogicalPlan.Project project) {
    Map<Attribute, Expression> defined = new HashMap<>();
    project
        .computed()
        .forEach(
            (position, written) ->
                defined.computeIfAbsent(
                    project.output().get(position), key -> step(bind(written))));
    values.putAll(defined);
  }

  private Expression step(Expression value) {
    if (value instanceof Leaf) {
      return value;
    }
    steps.add(value);
    return new ChainRel.Step(steps.size() - 1, value.type(), value.nullable());
  }

  private Expression bind(Expression expression) {
    return scope.bind(
        expression.transformUp(
            node -> node instanceof Attribute read ? values.getOrDefault(read, read) : node));
  }
}
