package dev.glint.logical;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.scan.FileMetadataSource;
import dev.glint.execution.scan.Source;
import dev.glint.jit.OutOfLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Searches and rewrites logical plans, subqueries included. A shared subtree is visited once. */
public final class PlanWalk {
  private static final int MAX_SHALLOW_NODES = 150;

  /** In the expressions of one node. */
  private static final int MAX_SHALLOW_CALLS = 300;

  private final Function<LogicalPlan, @Nullable LogicalPlan> substitute;
  private final boolean goesBelow;
  private final IdentityHashMap<LogicalPlan, LogicalPlan> done = new IdentityHashMap<>();

  private PlanWalk(Function<LogicalPlan, @Nullable LogicalPlan> substitute, boolean goesBelow) {
    this.goesBelow = goesBelow;
    this.substitute = substitute;
  }

  /** The plan with the topmost nodes for which {@code substitute} has another plan replaced. */
  public static LogicalPlan replace(
      LogicalPlan plan, Function<LogicalPlan, @Nullable LogicalPlan> substitute) {
    return new PlanWalk(substitute, false).rewrite(plan);
  }

  /** As {@link #replace}, and then the same below each replacement. */
  public static LogicalPlan replaceAll(
      LogicalPlan plan, Function<LogicalPlan, @Nullable LogicalPlan> substitute) {
    return new PlanWalk(substitute, true).rewrite(plan);
  }

  /** The plan after all that is {@link Fusible} has taken in what it can, from the top down. */
  public static LogicalPlan fuse(LogicalPlan plan) {
    return new PlanWalk(Fusible::fused, true).rewrite(plan);
  }

  /** Every node of a plan, however deep it is. */
  public static List<LogicalPlan> nodes(LogicalPlan plan) {
    Set<LogicalPlan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<LogicalPlan> nodes = new ArrayList<>(List.of(plan));
    Deque<Expression> expressions = new ArrayDeque<>();
    for (int i = 0; i < nodes.size(); i++) {
      for (LogicalPlan input : nodes.get(i).inputs()) {
        if (seen.add(input)) {
          nodes.add(input);
        }
      }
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

  /** The expressions of all nodes, with all their parts. */
  public static List<Expression> expressions(LogicalPlan plan) {
    List<Expression> all = new ArrayList<>();
    nodes(plan).forEach(node -> node.expressions().forEach(root -> root.forEach(all::add)));
    return all;
  }

  /**
   * The columns that a plan gives, or that any of its nodes reads. No other can affect its rows.
   */
  public static Set<Attribute> usedColumns(LogicalPlan plan) {
    Set<Attribute> used = new HashSet<>(plan.output());
    for (Expression part : expressions(plan)) {
      if (part instanceof Attribute column) {
        used.add(column);
      } else if (part instanceof OuterReference outer) {
        used.add(outer.column());
      } else if (part instanceof Subquery subquery) {
        used.addAll(subquery.plan().output());
      }
    }
    for (LogicalPlan node : nodes(plan)) {
      boolean readsByName =
          node instanceof LogicalPlan.Widenable
              || node instanceof LogicalPlan.Aggregate
              || node instanceof LogicalPlan.Expand
              || node instanceof LogicalPlan.Join;
      if (!readsByName) {
        node.inputs().forEach(input -> used.addAll(input.output()));
      }
    }
    return used;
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

  /**
   * Whether a recursion over the plan might overflow an ordinary stack. It looks at a bounded
   * number of nodes.
   */
  public static boolean isDeep(LogicalPlan root) {
    Deque<LogicalPlan> pending = new ArrayDeque<>(List.of(root));
    for (int nodes = 0; !pending.isEmpty(); nodes++) {
      if (nodes >= MAX_SHALLOW_NODES) {
        return true;
      }
      LogicalPlan plan = pending.pop();
      pending.addAll(plan.inputs());
      Deque<Expression> expressions = new ArrayDeque<>(plan.computations());
      for (int calls = 0; !expressions.isEmpty(); ) {
        Expression expression = expressions.pop();
        if (expression instanceof Subquery subquery) {
          pending.add(subquery.plan());
        } else if (!(expression instanceof Leaf) && ++calls > MAX_SHALLOW_CALLS) {
          return true;
        }
        expressions.addAll(expression.children());
      }
    }
    return false;
  }

  @OutOfLine
  private LogicalPlan rewrite(LogicalPlan plan) {
    LogicalPlan result = done.get(plan);
    if (result == null) {
      result = substitute.apply(plan);
      if (result == null) {
        result = rewriteBelow(plan);
      } else if (goesBelow) {
        result = rewriteBelow(result);
      }
      done.put(plan, result);
    }
    return result;
  }

  private LogicalPlan rewriteBelow(LogicalPlan plan) {
    List<LogicalPlan> inputs = mapSame(plan.inputs(), this::rewrite);
    List<Expression> old = plan.computations();
    List<Expression> expressions = mapSame(old, this::rewrite);
    if (expressions == old && isSame(inputs, plan.inputs())) {
      return plan;
    }
    Iterator<Expression> rewritten = expressions.iterator();
    return plan.with(inputs, expression -> rewritten.next(), plan.output());
  }

  @OutOfLine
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

  /** The changed elements, or the very same list if none changed. */
  private static <T> List<T> mapSame(List<T> elements, UnaryOperator<T> change) {
    List<T> result = elements;
    for (int i = 0; i < elements.size(); i++) {
      T changed = change.apply(elements.get(i));
      if (changed != elements.get(i)) {
        result = result == elements ? new ArrayList<>(elements) : result;
        result.set(i, changed);
      }
    }
    return result;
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
