package dev.glint.session.run;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a long chain of projections with one for each level of dependence. A loop of {@code
 * withColumn} calls makes a chain whose every link lists all columns, which would take time
 * quadratic in its length to optimize and to run.
 *
 * <pre>
 * Project(a, b, c, a + 3 AS d)
 *   Project(a, b, a + 2 AS c)     =>    Project(a, a + 1 AS b, a + 2 AS c, a + 3 AS d)
 *     Project(a, a + 1 AS b)
 * </pre>
 */
final class ProjectChains {
  private static final int SHORTEST_CHAIN = 8;

  /**
   * A column that is built on another shares its level while their expression has at most so many
   * nodes.
   */
  private static final int LARGEST_INLINED = 32;

  /** How a column is computed from those of lower levels. The chain's input is level 0. */
  private record Definition(Expression value, int level, boolean canInline) {}

  private final Map<Attribute, Definition> definitions = new LinkedHashMap<>();
  private final Map<Attribute, Integer> uses = new HashMap<>();
  private final List<Attribute> output;
  private final Set<Attribute> wanted;

  private ProjectChains(List<Attribute> output) {
    this.output = output;
    this.wanted = new HashSet<>(output);
  }

  static LogicalPlan flatten(LogicalPlan plan) {
    return PlanWalk.replaceWithInputs(plan, ProjectChains::flatten);
  }

  private static @Nullable LogicalPlan flatten(LogicalPlan top, UnaryOperator<LogicalPlan> below) {
    Deque<List<Map.Entry<Attribute, Expression>>> links = new ArrayDeque<>();
    LogicalPlan input = top;
    while (input instanceof LogicalPlan.Project project) {
      List<Map.Entry<Attribute, Expression>> computed = computedBy(project);
      if (computed.stream()
          .anyMatch(column -> column.getValue().exists(Subquery.class::isInstance))) {
        break;
      }
      links.push(computed);
      input = project.input();
    }
    if (links.size() < SHORTEST_CHAIN) {
      return null;
    }
    ProjectChains chain = new ProjectChains(top.output());
    links.forEach(
        link ->
            link.forEach(
                column ->
                    reads(column.getValue())
                        .forEach(read -> chain.uses.merge(read, 1, Integer::sum))));
    Set<Attribute> known = new HashSet<>(input.output());
    for (List<Map.Entry<Attribute, Expression>> link : links) {
      for (Map.Entry<Attribute, Expression> column : link) {
        if (!known.add(column.getKey())) {
          // One identity for two values can only be told apart by its place in the chain.
          return null;
        }
        chain.define(column.getKey(), column.getValue());
      }
    }
    return chain.build(below.apply(input));
  }

  private static List<Map.Entry<Attribute, Expression>> computedBy(LogicalPlan.Project project) {
    List<Map.Entry<Attribute, Expression>> computed = new ArrayList<>(1);
    List<Expression> values = project.expressions();
    List<Attribute> columns = project.output();
    for (int i = 0; i < columns.size(); i++) {
      if (values.get(i) != columns.get(i) && !columns.get(i).equals(values.get(i))) {
        computed.add(Map.entry(columns.get(i), values.get(i)));
      }
    }
    return computed;
  }

  /**
   * Inlining must not repeat work, so a column must be read once, or be in the result: a projection
   * computes an expression that is also one of its columns once.
   */
  private void define(Attribute column, Expression written) {
    Expression value = written.exists(Lambda.class::isInstance) ? written : inline(written);
    int level = 1 + reads(value).stream().mapToInt(this::level).max().orElse(0);
    int[] size = {0};
    value.forEach(node -> size[0]++);
    definitions.put(
        column,
        new Definition(
            value,
            level,
            (wanted.contains(column) || uses.getOrDefault(column, 0) == 1)
                && value.deterministic()
                && size[0] <= LARGEST_INLINED));
  }

  private Expression inline(Expression node) {
    Definition definition = node instanceof Attribute column ? definitions.get(column) : null;
    if (definition != null && definition.canInline()) {
      return definition.value();
    }
    return node.children().isEmpty()
        ? node
        : node.withChildren(node.children().stream().map(this::inline).toList());
  }

  /** Works down from the top, where each level asks the one below for what it reads. */
  private LogicalPlan build(LogicalPlan input) {
    Deque<Map.Entry<List<Expression>, List<Attribute>>> levels = new ArrayDeque<>();
    List<Attribute> columns = output;
    do {
      int level = Math.max(1, columns.stream().mapToInt(this::level).max().orElse(0));
      List<Expression> values = new ArrayList<>(columns.size());
      Set<Attribute> read = new LinkedHashSet<>();
      for (Attribute column : columns) {
        if (level(column) == level) {
          Expression value = requireNonNull(definitions.get(column)).value();
          values.add(value);
          read.addAll(reads(value));
        } else {
          values.add(column);
          read.add(column);
        }
      }
      levels.push(Map.entry(values, columns));
      columns = List.copyOf(read);
    } while (columns.stream().anyMatch(definitions::containsKey));
    LogicalPlan plan = input;
    for (Map.Entry<List<Expression>, List<Attribute>> level : levels) {
      plan = new LogicalPlan.Project(plan, level.getKey(), level.getValue());
    }
    return plan;
  }

  private int level(Attribute column) {
    Definition definition = definitions.get(column);
    return definition == null ? 0 : definition.level();
  }

  private static List<Attribute> reads(Expression value) {
    List<Attribute> columns = new ArrayList<>();
    value.forEach(
        node -> {
          if (node instanceof Attribute column) {
            columns.add(column);
          }
        });
    return columns;
  }
}
