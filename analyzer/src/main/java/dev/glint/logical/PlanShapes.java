package dev.glint.logical;

import dev.glint.execution.expression.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compares plans by what they compute, whatever the names and identities of their columns. */
public final class PlanShapes {
  /** Equal shapes are one object, so that comparing a node does not descend into its inputs. */
  private static final class Shape {
    private final int hash;

    Shape(int hash) {
      this.hash = hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Map<List<?>, Shape> byParts = new HashMap<>();
  private final IdentityHashMap<LogicalPlan, Shape> byPlan = new IdentityHashMap<>();

  private final Map<Shape, LogicalPlan> firstSeen = new HashMap<>();

  /** The first plan given to this method that does the same steps as this one. */
  public LogicalPlan representative(LogicalPlan plan) {
    return firstSeen.computeIfAbsent(of(plan), shape -> plan);
  }

  /** True only if the plans do the same steps on the very same sources. */
  public static boolean areSame(LogicalPlan left, LogicalPlan right) {
    PlanShapes shapes = new PlanShapes();
    return DeepStack.call(true, () -> shapes.of(left).equals(shapes.of(right)));
  }

  /** A hash that is equal for plans that {@link #areSame}. */
  public static int hash(LogicalPlan plan) {
    return DeepStack.call(true, () -> new PlanShapes().of(plan).hashCode());
  }

  private Shape of(LogicalPlan plan) {
    Shape shape = byPlan.get(plan);
    if (shape == null) {
      Map<Attribute, Integer> positions = new HashMap<>();
      int position = 0;
      for (LogicalPlan input : plan.inputs()) {
        for (Attribute column : input.output()) {
          positions.putIfAbsent(column, position++);
        }
      }
      shape =
          plan instanceof LogicalPlan.Project project
                  && project.expressions().equals(project.input().output())
              ? of(project.input())
              : byParts.computeIfAbsent(
                  parts(plan, positions), parts -> new Shape(parts.hashCode()));
      byPlan.put(plan, shape);
    }
    return shape;
  }

  /** The node as a value without inputs, names or column identities, and what stands for those. */
  private List<?> parts(LogicalPlan node, Map<Attribute, Integer> positions) {
    UnaryOperator<Expression> byPosition =
        expression ->
            expression.transformUp(
                part ->
                    part instanceof Attribute column && positions.containsKey(column)
                        ? new Attribute(-1L - positions.get(column), "", column.type(), true)
                        : part);
    List<Shape> inputs = new ArrayList<>();
    for (LogicalPlan input : node.inputs()) {
      inputs.add(of(input));
    }
    return List.of(
        node.getClass().getName(),
        node.with(
            Collections.nCopies(inputs.size(), LogicalPlan.Values.ONE_ROW), byPosition, List.of()),
        node.expressions().stream().map(byPosition).toList(),
        inputs,
        Expression.types(node.output()));
  }
}
