package dev.glint.execution.sort;

import dev.glint.execution.exchange.RowPartitioner;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The keys that cut rows into ranges of about equal size. Equal keys fall in one range.
 *
 * @param bounds the greatest key of each range but the last, ascending
 */
public record RangeBounds(List<SortKey> keys, PackedBatch bounds)
    implements RowPartitioner.Factory {

  /**
   * Evenly spaced keys of a stream; of a long one, at most twice {@code wanted}. Each row is the
   * keys and a weight.
   */
  public static PackedBatch sample(
      BatchStream input, List<SortKey> keys, int wanted, OperatorContext context) {
    List<Expression> expressions = SortKey.expressions(keys);
    BatchStream batches = context.project(input, expressions);
    long maxBytes = context.arena().limits().batchBytes();
    BatchBuilder sample = new BatchBuilder(Expression.types(expressions), context.arena());
    BatchBuilder thinned = new BatchBuilder(Expression.types(expressions), context.arena());
    int[] rows = {};
    long stride = 1;
    long skip = 0;
    for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
      rows = Rows.ensure(rows, Math.max(batch.size(), sample.size() + batch.size()));
      int count = 0;
      for (; skip < batch.size(); skip += stride) {
        rows[count++] = (int) skip;
      }
      skip -= batch.size();
      if (count > 0) {
        sample.appendRows(batch, rows, 0, count);
      }
      while (sample.size() > 2 * wanted || (sample.size() > 1 && sample.sizeInBytes() > maxBytes)) {
        Arrays.setAll(rows, i -> 2 * i);
        thinned.reset();
        thinned.appendRows(sample, rows, 0, sample.size() / 2);
        sample.reset();
        sample.append(thinned);
        stride *= 2;
      }
    }
    Vector weights =
        new ConstantVector(DataTypes.LongType, stride, context.arena()).resize(sample.size());
    return PackedBatch.of(new ConcatenatedBatch(sample, Batch.of(sample.size(), weights)));
  }

  /** The bounds of at most {@code ranges} ranges, from the {@link #sample}s of all partitions. */
  public static RangeBounds of(List<SortKey> keys, List<PackedBatch> samples, int ranges) {
    List<DataType> types = Expression.types(SortKey.expressions(keys));
    List<DataType> weighted = new ArrayList<>(types);
    weighted.add(DataTypes.LongType);
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder all = new BatchBuilder(weighted, arena);
      samples.forEach(all::append);
      FlatVector[] values = new FlatVector[types.size()];
      Arrays.setAll(values, all::column);
      FlatVector weights = all.column(types.size());
      double total = IntStream.range(0, all.size()).mapToDouble(weights::getLong).sum();
      BatchBuilder bounds = new BatchBuilder(types, arena);
      int[] order = RowSorter.order(values, keys, all.size());
      double passed = 0;
      for (int i = 0; i < order.length && bounds.size() < ranges - 1; i++) {
        passed += (double) weights.getLong(order[i]);
        if (passed >= total * (bounds.size() + 1) / ranges) {
          bounds.appendRows(all, order, i, 1);
        }
      }
      return new RangeBounds(keys, PackedBatch.of(bounds));
    }
  }

  @Override
  public RowPartitioner create(OperatorContext context) {
    List<Expression> expressions = SortKey.expressions(keys);
    Evaluator[] evaluators = context.binder().evaluators(expressions);
    Vector[] values = new Vector[evaluators.length];
    Batch unpacked = new Unpacker(Expression.types(expressions), context.arena()).unpack(bounds);
    Vector[] limits = new Vector[evaluators.length];
    Arrays.setAll(limits, unpacked::column);
    long[] limitWords = new KeyPrefixes(keys.get(0)).of(limits[0]);
    KeyPrefixes words = new KeyPrefixes(keys.get(0));
    RowOrder order = new RowOrder(keys);
    return (batch, partitions) -> {
      long[] leading = words.of(Evaluator.evaluateAll(evaluators, batch, values)[0]);
      for (int row = 0; row < batch.size(); row++) {
        int low = 0;
        int high = bounds.size();
        while (low < high) {
          int middle = (low + high) >>> 1;
          if (leading[row] != limitWords[middle]
              ? leading[row] < limitWords[middle]
              : order.compare(values, row, limits, middle) <= 0) {
            high = middle;
          } else {
            low = middle + 1;
          }
        }
        partitions[row] = low;
      }
    };
  }
}
