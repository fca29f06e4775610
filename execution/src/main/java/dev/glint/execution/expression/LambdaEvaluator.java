package dev.glint.execution.expression;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Evaluates a {@link Lambda} on many elements at once, each of which belongs to a row of a batch.
 * The long values that it captures from that row are pointed at, not copied, and what depends on
 * the row alone is computed once for it.
 */
public final class LambdaEvaluator {
  private final ExpressionBinder binder;
  private final Evaluator body;

  /**
   * The body reads a batch of the parameters, then the number of each element's row at this index,
   * and then the enclosing batch's columns.
   */
  private final int arity;

  private final List<Integer> parameterIds;
  private final Map<Expression, RowInvariant.Cache> invariants = new HashMap<>();

  private final Selection captured;
  private final FixedVector rowNumbers;
  private Batch enclosing = Batch.of(0);
  private final boolean readsMoreThanFirst;

  LambdaEvaluator(Lambda lambda, ExpressionBinder binder) {
    this.binder = binder;
    this.parameterIds = lambda.parameters().stream().map(LambdaVariable::id).toList();
    this.arity = parameterIds.size();
    Expression bound = positional(lambda.body());
    this.readsMoreThanFirst =
        bound.exists(
            node ->
                node instanceof ColumnRef column
                    && column.index() >= Math.min(1, parameterIds.size()));
    this.captured = new Selection(binder.arena());
    this.rowNumbers = new FixedVector(DataTypes.IntegerType, binder.arena());
    this.body = new PiecewiseEvaluator(bound, binder);
  }

  private Expression positional(Expression node) {
    if (node instanceof LambdaVariable variable && parameterIds.contains(variable.id())) {
      return new ColumnRef(
          parameterIds.indexOf(variable.id()), variable.type(), variable.nullable());
    } else if (node instanceof ColumnRef column) {
      return column.at(column.index() + arity + 1);
    } else if (node instanceof Leaf) {
      return node;
    } else if (!(node instanceof Lambda)
        && !readsVariable(node, Set.of())
        && node.isPure()
        && !node.foldable()) {
      return new RowInvariant(
          invariants.computeIfAbsent(node, value -> new RowInvariant.Cache(value, binder)),
          new ColumnRef(arity, DataTypes.IntegerType, false));
    }
    return node.withChildren(node.children().stream().map(this::positional).toList());
  }

  /** Whether it reads a variable other than those that lambdas within it declare. */
  private static boolean readsVariable(Expression node, Set<Integer> declared) {
    if (node instanceof LambdaVariable variable) {
      return !declared.contains(variable.id());
    } else if (node instanceof Lambda lambda) {
      Set<Integer> inner = new HashSet<>(declared);
      lambda.parameters().forEach(parameter -> inner.add(parameter.id()));
      return readsVariable(lambda.body(), inner);
    }
    return node.children().stream().anyMatch(child -> readsVariable(child, declared));
  }

  /** Whether it reads more than its first parameter. If not, it needs no other, and no rows. */
  public boolean readsMoreThanFirst() {
    return readsMoreThanFirst;
  }

  /** Starts on the batch whose rows the elements belong to. */
  public void open(Batch batch) {
    enclosing = batch;
    invariants.values().forEach(cache -> cache.open(batch));
    captured.startSource();
  }

  /**
   * The body's value for {@code count} elements, at least one; valid until the next call.
   *
   * @param rows the row of the {@link #open} batch that each element belongs to
   * @param arguments a vector of {@code count} values for each parameter; extra ones are ignored
   */
  public Vector apply(int[] rows, int count, Vector... arguments) {
    Batch outer = captured.of(enclosing, rows, count);
    if (!invariants.isEmpty()) {
      Memory.copy(rows, 0, rowNumbers.resize(count), count);
    }
    return body.evaluate(
        new Batch() {
          @Override
          public int size() {
            return count;
          }

          @Override
          public int width() {
            return arity + 1 + outer.width();
          }

          @Override
          public Vector column(int index) {
            return index < arity
                ? arguments[index]
                : index == arity ? rowNumbers : outer.column(index - arity - 1);
          }
        });
  }
}
