package dev.glint.optimizer.rel;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.stream.FilterStep;
import dev.glint.logical.OuterReference;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Makes the nodes that compute a list of steps, of which each may read the input's columns and
 * earlier {@link ChainRel.Step steps}. Steps that nothing needs are left out, and the others wait
 * for every {@link FilterStep} that does not need them.
 */
public final class Chains {
  /** Up to this depth the steps become projections, which every rule can see through. */
  private static final int MAX_LAYERS = 32;

  private Chains() {}

  /** A plan with a column for each output. */
  public static Rel compute(Rel input, List<Expression> steps, List<Expression> outputs) {
    BitSet needed = new BitSet();
    outputs.forEach(output -> forEachStep(output, needed::set));
    int[] deadlines = new int[steps.size()];
    Arrays.fill(deadlines, steps.size());
    boolean filters = false;
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i) instanceof FilterStep) {
        filters = true;
        needed.set(i);
        deadlines[i] = i;
      }
      int deadline = deadlines[i];
      if (needed.get(i)) {
        forEachStep(
            steps.get(i),
            read -> {
              needed.set(read);
              deadlines[read] = Math.min(deadlines[read], deadline);
            });
      }
    }
    List<Integer> order = Rels.positions(needed);
    int[] depths = new int[steps.size()];
    int deepest = 0;
    boolean correlated = false;
    for (int step : order) {
      forEachStep(steps.get(step), read -> depths[step] = Math.max(depths[step], depths[read] + 1));
      deepest = Math.max(deepest, depths[step]);
      correlated |= steps.get(step).exists(OuterReference.class::isInstance);
    }
    order.sort(
        Comparator.<Integer>comparingInt(step -> deadlines[step])
            .thenComparingInt(step -> depths[step]));
    int[] places = new int[steps.size()];
    for (int i = 0; i < order.size(); i++) {
      places[order.get(i)] = i;
    }
    List<Expression> kept = Expressions.map(order, step -> renumber(steps.get(step), places));
    int width = input.width();
    Rel computed =
        !filters && (deepest < MAX_LAYERS || correlated)
            ? layers(input, kept, i -> depths[order.get(i)])
            : new ChainRel(input, kept);
    return Rels.project(
        computed, Expressions.map(outputs, output -> asColumns(renumber(output, places), width)));
  }

  /** One projection for each depth; the steps are in order of depth. */
  private static Rel layers(Rel input, List<Expression> steps, IntUnaryOperator depth) {
    Rel rel = input;
    List<Expression> layer = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      layer.add(asColumns(steps.get(i), input.width()));
      if (i + 1 == steps.size() || depth.applyAsInt(i + 1) != depth.applyAsInt(i)) {
        rel = Rels.extend(rel, layer);
        layer.clear();
      }
    }
    return rel;
  }

  /** The expression with the steps as columns, from position {@code first} on. */
  static Expression asColumns(Expression expression, int first) {
    return expression.transformUp(
        node ->
            node instanceof ChainRel.Step step
                ? new ColumnRef(first + step.index(), step.type())
                : node);
  }

  private static Expression renumber(Expression expression, int[] places) {
    return expression.transformUp(
        node ->
            node instanceof ChainRel.Step step && places[step.index()] != step.index()
                ? new ChainRel.Step(places[step.index()], step.type(), step.nullable())
                : node);
  }

  private static void forEachStep(Expression expression, IntConsumer action) {
    expression.forEach(
        node -> {
          if (node instanceof ChainRel.Step step) {
            action.accept(step.index());
          }
        });
  }
}
