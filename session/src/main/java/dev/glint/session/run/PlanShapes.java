package dev.glint.session.run;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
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

  private PlanShapes() {}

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
                  parts((Record) plan, positions), parts -> new Shape(parts.hashCode()));
      byPlan.put(plan, shape);
    }
    return shape;
  }

  private List<?> parts(Record node, Map<Attribute, Integer> positions) {
    List<@Nullable Object> parts = new ArrayList<>(List.of(node.getClass().getName()));
    for (RecordComponent component : node.getClass().getRecordComponents()) {
      parts.add(
          node instanceof LogicalPlan plan && component.getName().equals("output")
              ? Expression.types(plan.output())
              : part(read(component, node), positions));
    }
    return parts;
  }

  /** A value of a node, with each column that it reads named by its position in the inputs. */
  private @Nullable Object part(@Nullable Object value, Map<Attribute, Integer> positions) {
    if (value instanceof LogicalPlan input) {
      return of(input);
    } else if (value instanceof Expression expression) {
      return expression.transformUp(
          node ->
              node instanceof Attribute column && positions.containsKey(column)
                  ? new Attribute(-1L - positions.get(column), "", column.type(), true)
                  : node);
    } else if (value instanceof List<?> list) {
      List<@Nullable Object> parts = new ArrayList<>(list.size());
      list.forEach(element -> parts.add(part(element, positions)));
      return parts;
    } else if (value instanceof SortKey || value instanceof LogicalPlan.Window.Call) {
      return parts((Record) value, positions);
    }
    return value;
  }

  private static @Nullable Object read(RecordComponent component, Record node) {
    try {
      return component.getAccessor().invoke(node);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
