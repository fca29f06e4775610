package dev.glint.benchmarks.kernels;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.BuiltIns;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** One batch of random columns, and the expressions that read them. */
final class RandomColumns implements AutoCloseable {
  static final int ROWS = 4096;

  private final Arena arena = Arena.unlimited();
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Vector> vectors = new ArrayList<>();

  /** Adds a column whose boxed values are made from numbers below {@code bound}. */
  Expression add(DataType type, int bound, IntFunction<Object> value) {
    FlatVector vector = FlatVector.of(type, arena);
    random.ints(ROWS, 0, bound).forEach(number -> vector.append(value.apply(number)));
    vectors.add(vector);
    return new ColumnRef(vectors.size() - 1, type);
  }

  static Expression call(String function, Expression... arguments) {
    return BuiltIns.INSTANCE.call(function, Semantics.DEFAULT, arguments);
  }

  Batch batch() {
    return Batch.of(ROWS, vectors.toArray(new Vector[0]));
  }

  ExpressionBinder binder() {
    return new ExpressionBinder(arena, 0);
  }

  @Override
  public void close() {
    arena.close();
  }
}
