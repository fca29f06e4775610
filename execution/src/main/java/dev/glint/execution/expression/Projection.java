package dev.glint.execution.expression;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Computes the columns of a new batch from those of another. A plain column is passed on unread,
 * and a computation that occurs twice is done once.
 */
public final class Projection implements Batch, UnaryOperator<Batch> {
  private final int inputWidth;
  private final int[] sources;
  private final List<Evaluator> evaluators = new ArrayList<>();
  private final Map<Expression, Integer> slots = new HashMap<>();
  private final Set<Expression> repeated = new HashSet<>();
  private final Batch extended = new Extended();
  private final @Nullable Vector[] computed;
  private Batch input = Batch.of(0);

  @OutOfLine
  public Projection(List<? extends Expression> expressions, ExpressionBinder binder) {
    List<? extends Expression> outputs = FusedCalls.in(expressions);
    int[] width = {0};
    Set<Expression> seen = new HashSet<>();
    Set<Expression> whole = new HashSet<>(outputs);
    for (Expression output : outputs) {
      output.forEach(
          node ->
              width[0] =
                  Math.max(width[0], node instanceof ColumnRef column ? column.index() + 1 : 0));
      findRepeated(output, seen, whole);
    }
    inputWidth = width[0];
    sources = new int[outputs.size()];
    for (int i = 0; i < sources.length; i++) {
      sources[i] =
          outputs.get(i) instanceof ColumnRef column
              ? column.index()
              : slotOf(outputs.get(i), binder);
    }
    computed = new Vector[evaluators.size()];
  }

  /** The projected batch, valid until the next call. */
  @Override
  @OutOfLine
  public Batch apply(Batch batch) {
    input = batch;
    for (int slot = 0; slot < computed.length; slot++) {
      computed[slot] = evaluators.get(slot).evaluate(extended);
    }
    return this;
  }

  @Override
  public int size() {
    return input.size();
  }

  @Override
  public int width() {
    return sources.length;
  }

  @Override
  public Vector column(int index) {
    return extended.column(sources[index]);
  }

  /**
   * A shared computation runs on every row, so one that can fail is shared only if it does so
   * anyway.
   */
  @OutOfLine
  private void findRepeated(Expression node, Set<Expression> seen, Set<Expression> whole) {
    if (node instanceof Leaf || node instanceof Lambda) {
      return;
    }
    if (seen.add(node)) {
      for (Expression child : node.children()) {
        findRepeated(child, seen, whole);
      }
    } else if (node.deterministic() && (whole.contains(node) || !node.canFail())) {
      repeated.add(node);
    }
  }

  @OutOfLine
  private int slotOf(Expression expression, ExpressionBinder binder) {
    Integer slot = slots.get(expression);
    if (slot == null || !expression.deterministic()) {
      evaluators.add(binder.evaluator(withSharedParts(expression, binder)));
      slot = inputWidth + evaluators.size() - 1;
      slots.put(expression, slot);
    }
    return slot;
  }

  private Expression withSharedParts(Expression expression, ExpressionBinder binder) {
    if (repeated.isEmpty() || expression instanceof Leaf) {
      return expression;
    }
    List<Expression> children = new ArrayList<>();
    for (Expression child : expression.children()) {
      children.add(
          repeated.contains(child)
              ? new ColumnRef(slotOf(child, binder), child.type(), child.nullable())
              : withSharedParts(child, binder));
    }
    return expression.withChildren(children);
  }

  /** The input's columns, then those computed so far. */
  private final class Extended implements Batch {
    @Override
    public int size() {
      return input.size();
    }

    @Override
    public int width() {
      return inputWidth + computed.length;
    }

    @Override
    public Vector column(int index) {
      return index < inputWidth
          ? input.column(index)
          : requireNonNull(computed[index - inputWidth]);
    }
  }
}
