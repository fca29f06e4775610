package dev.glint.optimizer.translate;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.stream.FilterStep;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.OuterReference;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.rel.ChainRel;
import dev.glint.optimizer.rel.Chains;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Translates a long run of projections, such as a loop of {@code withColumn} makes, by what each
 * one computes. The columns that they merely pass on are never looked at, so the time is linear.
 * Where many filters stand among them, they become steps too: moving each through all projections
 * below would take cubic time.
 *
 * <pre>
 * Project(a, b, a + 2 AS c)          Project(a, a + 1 AS b, a + 2 AS c)
 *   Project(a, a + 1 AS b)     =&gt;      input
 *     input
 * </pre>
 */
final class ProjectChains {
  private static final int MIN_TO_MERGE = 8;
  private static final int MIN_FILTERS_TO_MERGE = 12;

  private final AttributePositions scope;
  private final List<Expression> steps = new ArrayList<>();
  private final List<Expression> inputConditions = new ArrayList<>();

  /** For each computed column, the step, input column or constant that it is. */
  private final Map<Attribute, Expression> values = new HashMap<>();

  private ProjectChains(AttributePositions scope) {
    this.scope = scope;
  }

  /**
   * The nodes from {@code top} down that are worth merging, the lowest first; none if few.
   *
   * @param fewFilters the nodes from which too few filters are known to follow; more are added
   */
  static List<LogicalPlan> endingIn(LogicalPlan top, Set<LogicalPlan> fewFilters) {
    List<LogicalPlan> run = new ArrayList<>();
    int filters = 0;
    for (LogicalPlan plan = top;
        !fewFilters.contains(top) && isPureStep(plan);
        plan = plan.inputs().get(0)) {
      run.add(plan);
      filters +=
          plan instanceof LogicalPlan.Filter filter && filter.input() instanceof LogicalPlan.Project
              ? 1
              : 0;
    }
    if (filters < MIN_FILTERS_TO_MERGE) {
      fewFilters.addAll(run);
      run.clear();
      for (LogicalPlan plan = top;
          plan instanceof LogicalPlan.Project project && !hasSubquery(project);
          plan = project.input()) {
        run.add(project);
      }
    }
    Collections.reverse(run);
    return run.size() < MIN_TO_MERGE ? List.of() : run;
  }

  /**
   * Whether a node is a projection or filter for which it does not matter on which rows it is
   * evaluated.
   */
  private static boolean isPureStep(LogicalPlan plan) {
    if (plan instanceof LogicalPlan.Filter filter) {
      return isSelfContained(filter.condition());
    }
    return plan instanceof LogicalPlan.Project project
        && project.computations().stream().allMatch(ProjectChains::isSelfContained);
  }

  private static boolean isSelfContained(Expression value) {
    return value.isPure()
        && !value.exists(node -> node instanceof Subquery || node instanceof OuterReference);
  }

  /** The rows of the last node, where {@code input} gives those that the first one reads. */
  static Rel translate(List<LogicalPlan> run, Rel input) {
    ProjectChains chain =
        new ProjectChains(new AttributePositions(run.get(0).inputs().get(0).output()));
    for (LogicalPlan node : run) {
      if (node instanceof LogicalPlan.Filter filter) {
        And.conjuncts(chain.bind(filter.condition())).forEach(chain::require);
      } else {
        chain.add((LogicalPlan.Project) node);
      }
    }
    return Chains.compute(
        Rels.filter(input, chain.inputConditions),
        chain.steps,
        Expressions.map(run.get(run.size() - 1).output(), chain::bind));
  }

  /**
   * A term that needs no step, and no term to guard it, filters the input, from where it can reach
   * a scan.
   */
  private void require(Expression term) {
    if (term.canFail() || term.exists(ChainRel.Step.class::isInstance)) {
      steps.add(new FilterStep(term));
    } else {
      inputConditions.add(term);
    }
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
