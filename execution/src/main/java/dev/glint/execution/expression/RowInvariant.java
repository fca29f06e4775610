package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;

/**
 * Stands, in a bound lambda's body, for a pure expression of the enclosing row alone. It is
 * computed when an element of that row first reaches it, so it raises no error that the body would
 * not.
 *
 * @param row the number of each element's row in the enclosing batch
 */
record RowInvariant(Cache cache, Expression row) implements Expression {
  @Override
  public DataType type() {
    return cache.expression.type();
  }

  @Override
  public boolean nullable() {
    return cache.expression.nullable();
  }

  @Override
  public List<Expression> children() {
    return List.of(row);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new RowInvariant(cache, children.get(0));
  }

  @Override
  public boolean deterministic() {
    return true;
  }

  @Override
  public boolean callsUserCode() {
    return false;
  }

  @Override
  public boolean canFail() {
    return cache.expression.canFail();
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Evaluator rows = binder.evaluator(row);
    Gatherer gatherer = new Gatherer(binder.arena());
    DictionaryVector pointed = new DictionaryVector(type(), binder.arena());
    int[][] positions = {{}};
    return batch -> {
      int count = batch.size();
      positions[0] = Rows.ensure(positions[0], count);
      cache.locate(rows.evaluate(batch).fixed(), positions[0]);
      FlatVector values = cache.values;
      return values instanceof ListVector
          ? pointed.set(values, cache.identity, positions[0], count, values.mayHaveNulls())
          : gatherer.gather(values, positions[0], count);
    };
  }

  /** The values that have been computed for the rows of one enclosing batch. */
  static final class Cache {
    private final Expression expression;
    private final Evaluator evaluator;
    private final Selection selection;
    private final FlatVector values;
    private Batch enclosing = Batch.of(0);
    private long identity;

    /** For each row, where its value lies, or -1. */
    private int[] positionOfRow = {};

    private int[] missing = {};

    Cache(Expression expression, ExpressionBinder binder) {
      this.expression = expression;
      this.evaluator = binder.evaluator(expression);
      this.selection = new Selection(binder.arena());
      this.values = FlatVector.of(expression.type(), binder.arena());
    }

    void open(Batch batch) {
      enclosing = batch;
      values.reset();
      missing = Rows.ensure(missing, batch.size());
      positionOfRow = Rows.ensure(positionOfRow, batch.size());
      Arrays.fill(positionOfRow, 0, batch.size(), -1);
    }

    /** Finds the position of each row's value, and computes those that are new. */
    private void locate(FixedVector rows, int[] positions) {
      int count = 0;
      for (int i = 0; i < rows.size(); i++) {
        int row = rows.getInt(i);
        if (positionOfRow[row] < 0) {
          positionOfRow[row] = values.size() + count;
          missing[count++] = row;
        }
        positions[i] = positionOfRow[row];
      }
      if (count > 0) {
        values.appendAll(evaluator.evaluate(selection.of(enclosing, missing, count)));
        identity = DictionaryVector.newIdentity();
      }
    }
  }
}
