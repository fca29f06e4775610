package dev.glint.execution.join;

import static java.util.Objects.requireNonNull;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.TransparentExpression;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.type.NormalizedKeys;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.Arrays;
import java.util.List;

/**
 * One side of a join's inequality, mapped to a BIGINT in a way that keeps the order of values. It
 * is computed on rows that the condition as written might never reach, so a batch on which it fails
 * gets the bound that excludes nothing.
 */
record BoundValue(Expression value, boolean isLesser) implements TransparentExpression {

  @Override
  public DataType type() {
    return DataTypes.LongType;
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public List<Expression> children() {
    return List.of(value);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new BoundValue(children.get(0), isLesser);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Evaluator evaluator = binder.evaluator(value);
    NormalizedKeys normalized = requireNonNull(TypeOperators.of(value.type()).normalizedKeys());
    FixedVector result = new FixedVector(type(), binder.arena());
    return new Evaluator() {
      private int[] rows = {};
      private long[] words = {};

      @Override
      public Vector evaluate(Batch batch) {
        int size = batch.size();
        words = Rows.ensure(words, size);
        long address = result.resize(size);
        // Columns are read first, so that an error in reading one is not swallowed below.
        value.forEach(
            node -> {
              if (node instanceof ColumnRef column) {
                batch.column(column.index());
              }
            });
        try {
          FlatVector values = evaluator.evaluate(batch).flat();
          rows = Rows.sequence(rows, 0, size);
          normalized.extract(values, 0, 0, rows, 0, size, words);
          result.addNulls(values);
        } catch (SqlError e) {
          Arrays.fill(words, isLesser ? Long.MIN_VALUE : Long.MAX_VALUE);
        }
        Memory.copy(words, 0, address, size);
        return result;
      }
    };
  }

  @Override
  public String toString() {
    return "bound(" + value + ")";
  }
}
