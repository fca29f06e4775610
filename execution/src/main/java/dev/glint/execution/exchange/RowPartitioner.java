package dev.glint.execution.exchange;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.type.RowHashes;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import java.io.Serializable;
import java.util.List;

/** Decides the partition of each row. */
@FunctionalInterface
public interface RowPartitioner {
  void route(Batch batch, int[] partitions);

  /** Makes the router of one task. */
  @FunctionalInterface
  interface Factory extends Serializable {
    RowPartitioner create(OperatorContext context);
  }

  /**
   * By the hash of keys; see {@link RowHashes#partition} for the level. Without keys, all go to
   * partition 0.
   */
  static RowPartitioner byHash(
      List<? extends Expression> keys, int level, int count, ExpressionBinder binder) {
    Evaluator[] evaluators = binder.evaluators(keys);
    Vector[] values = new Vector[evaluators.length];
    return new RowPartitioner() {
      private long[] hashes = {};

      @Override
      public void route(Batch batch, int[] partitions) {
        int size = batch.size();
        hashes = Rows.ensure(hashes, size);
        RowHashes.hash(Evaluator.evaluateAll(evaluators, batch, values), size, hashes);
        for (int row = 0; row < size; row++) {
          partitions[row] = RowHashes.partition(hashes[row], level, count);
        }
      }
    };
  }

  /** Each row to the partition after that of the one before. */
  static RowPartitioner inTurn(int first, int count) {
    return new RowPartitioner() {
      private int next = first % count;

      @Override
      public void route(Batch batch, int[] partitions) {
        for (int row = 0; row < batch.size(); row++) {
          partitions[row] = next;
          next = next + 1 == count ? 0 : next + 1;
        }
      }
    };
  }

  /** By an integer expression, modulo the number of partitions. */
  static RowPartitioner byValue(Expression number, int count, ExpressionBinder binder) {
    Evaluator evaluator = binder.evaluator(number);
    return (batch, partitions) -> {
      FixedVector values = evaluator.evaluate(batch).fixed();
      for (int row = 0; row < batch.size(); row++) {
        partitions[row] = values.isNull(row) ? 0 : Math.floorMod(values.getInteger(row), count);
      }
    };
  }
}
