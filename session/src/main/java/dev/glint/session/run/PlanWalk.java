package dev.glint.session.run;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.FileMetadataSource;
import dev.glint.execution.scan.Source;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Searches and rewrites logical plans, subqueries included. A shared subtree is visited once. */
public final class PlanWalk {
  private final Function<LogicalPlan, @Nullable LogicalPlan> substitute;
  private final IdentityHashMap<LogicalPlan, LogicalPlan> done = new IdentityHashMap<>();

  private PlanWalk(Function<LogicalPlan, @Nullable LogicalPlan> substitute) {
    this.substitute = substitute;
  }

  /** The plan with the topmost nodes for which {@code substitute} has another plan replaced. */
  static LogicalPlan replace(
      LogicalPlan plan, Function<LogicalPlan, @Nullable LogicalPlan> substitute) {
    return new PlanWalk(substitute).rewrite(plan);
  }

  /** Every node of a plan, however deep it is. */
  public static List<LogicalPlan> nodes(LogicalPlan plan) {
    Set<LogicalPlan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<LogicalPlan> nodes = new ArrayList<>(List.of(plan));
    Deque<Expression> expressions = new ArrayDeque<>();
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).inputs().stream().filter(seen::add).forEach(nodes::add);
      expressions.addAll(nodes.get(i).computations());
      while (!expressions.isEmpty()) {
        Expression expression = expressions.pop();
        if (expression instanceof Subquery subquery && seen.add(subquery.plan())) {
          nodes.add(subquery.plan());
        }
        expressions.addAll(expression.children());
      }
    }
    return nodes;
  }

  /** The sources that a plan scans. */
  public static List<Source> sources(LogicalPlan plan) {
    List<Source> sources = new ArrayList<>();
    for (LogicalPlan node : nodes(plan)) {
      if (node instanceof LogicalPlan.Scan scan) {
        sources.add(FileMetadataSource.unwrap(scan.source()));
      }
    }
    return sources;
  }

  /** Whether a plan has more than {@code limit} nodes, at the cost of looking at that many. */
  static boolean isLargerThan(LogicalPlan plan, int limit) {
    List<LogicalPlan> nodes = new ArrayList<>(List.of(plan));
    for (int i = 0; i < nodes.size() && nodes.size() <= limit; i++) {
      nodes.addAll(nodes.get(i).inputs());
    }
    return nodes.size() > limit;
  }

  private LogicalPlan rewrite(LogicalPlan plan) {
    LogicalPlan result = done.get(plan);
    if (result == null) {
      result = substitute.apply(plan);
      if (result == null) {
        result = rewriteBelow(plan);
      }
      done.put(plan, result);
    }
    return result;
  }

  private LogicalPlan rewriteBelow(LogicalPlan plan) {
    List<LogicalPlan> inputs = mapSame(plan.inputs(), this::rewrite);
    List<Expression> old = plan.computations();
    List<Expression> expressions = mapSame(old, this::rewrite);
    return expressions == old && isSame(inputs, plan.inputs())
        ? plan
        : rebuild(plan, inputs, expressions);
  }

  private Expression rewrite(Expression expression) {
    List<Expression> old = expression.children();
    List<Expression> children = mapSame(old, this::rewrite);
    if (expression instanceof Subquery subquery) {
      LogicalPlan plan = rewrite(subquery.plan());
      if (plan != subquery.plan()) {
        return new Subquery(subquery.form(), children, plan, subquery.correlated());
      }
    }
    return children == old ? expression : expression.withChildren(children);
  }

  /** Only filters, projections and joins hold subqueries, so the others keep their expressions. */
  private static LogicalPlan rebuild(
      LogicalPlan plan, List<LogicalPlan> inputs, List<Expression> expressions) {
    LogicalPlan input = inputs.get(0);
    List<Attribute> output = plan.output();
    if (plan instanceof LogicalPlan.Filter) {
      return new LogicalPlan.Filter(input, expressions.get(0), output);
    } else if (plan instanceof LogicalPlan.Project project) {
      TreeMap<Integer, Expression> computed = new TreeMap<>(project.computed());
      Iterator<Expression> values = expressions.iterator();
      computed.replaceAll((position, old) -> values.next());
      return LogicalPlan.Project.editing(input, computed, output);
    } else if (plan instanceof LogicalPlan.Join join) {
      return new LogicalPlan.Join(
          input, inputs.get(1), join.type(), expressions.get(0), join.correlated(), output);
    } else if (plan instanceof LogicalPlan.Aggregate group) {
      return new LogicalPlan.Aggregate(input, group.keys(), group.calls(), output);
    } else if (plan instanceof LogicalPlan.Expand expand) {
      return new LogicalPlan.Expand(input, expand.projections(), output);
    } else if (plan instanceof LogicalPlan.Window window) {
      return new LogicalPlan.Window(
          input, window.partitionBy(), window.orderBy(), window.calls(), output);
    } else if (plan instanceof LogicalPlan.Generate generate) {
      return new LogicalPlan.Generate(input, generate.generator(), output);
    } else if (plan instanceof LogicalPlan.SetOperation set) {
      return new LogicalPlan.SetOperation(set.operator(), set.all(), inputs, output);
    } else if (plan instanceof LogicalPlan.Sort sort) {
      return new LogicalPlan.Sort(input, sort.keys(), sort.global(), output);
    } else if (plan instanceof LogicalPlan.Limit limit) {
      return new LogicalPlan.Limit(input, limit.offset(), limit.count(), output);
    } else if (plan instanceof LogicalPlan.Sample sample) {
      return new LogicalPlan.Sample(
          input,
          sample.lowerBound(),
          sample.upperBound(),
          sample.withReplacement(),
          sample.seed(),
          output);
    } else if (plan instanceof LogicalPlan.Repartition deal) {
      return new LogicalPlan.Repartition(
          input, deal.method(), deal.partitions(), deal.keys(), output);
    } else if (plan instanceof LogicalPlan.CommonTable table) {
      return new LogicalPlan.CommonTable(table.name(), input, output);
    } else if (plan instanceof LogicalPlan.Recursion loop) {
      return new LogicalPlan.Recursion(
          loop.id(), input, inputs.get(1), loop.maxLevels(), loop.maxRows(), output);
    } else if (plan instanceof LogicalPlan.Extension extension) {
      return new LogicalPlan.Extension(extension.operation(), inputs, output);
    }
    throw GeneralErrors.internal("A " + plan.getClass().getSimpleName() + " cannot be rebuilt.");
  }

  /** The changed elements, or the very same list if none changed. */
  private static <T> List<T> mapSame(List<T> elements, UnaryOperator<T> change) {
    List<T> changed = new ArrayList<>(elements.size());
    for (T element : elements) {
      changed.add(change.apply(element));
    }
    return isSame(changed, elements) ? elements : changed;
  }

  private static <T> boolean isSame(List<T> left, List<T> right) {
    for (int i = 0; i < left.size(); i++) {
      if (left.get(i) != right.get(i)) {
        return false;
      }
    }
    return true;
  }
}
