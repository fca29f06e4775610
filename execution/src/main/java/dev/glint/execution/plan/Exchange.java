package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.execution.exchange.NumberedPartitioner;
import dev.glint.execution.exchange.RowPartitioner;
import dev.glint.execution.exchange.ShuffleOutput;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.sort.RangeBounds;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;

/** A shuffle of packed batches, whose map stage has run so that its sizes are known. */
final class Exchange {
  private final Query query;
  private final RDD<PackedBatch> partitions;
  private final long bytes;

  /** Shuffles batches that are labelled with their partition. */
  Exchange(Query query, RDD<Tuple2<Integer, PackedBatch>> labelled, int count) {
    PairRDD<Integer, PackedBatch> shuffled =
        PairRDD.fromJavaRDD(labelled).partitionBy(new NumberedPartitioner(count));
    query.onClose(() -> Internals.freeShuffle(shuffled));
    this.query = query;
    this.partitions = shuffled.values();
    this.bytes = query.isRehearsal() ? 0 : Arrays.stream(Internals.runMapStage(shuffled)).sum();
  }

  /** Shuffles rows to where a router says. */
  static Exchange of(
      Query query,
      RDD<Batch> rows,
      List<DataType> types,
      int count,
      RowPartitioner.Factory router) {
    return new Exchange(
        query,
        query.step(
            rows,
            (batches, context) ->
                ShuffleOutput.scatter(
                    SupplierIterator.stream(batches),
                    types,
                    router.create(context),
                    count,
                    context)),
        count);
  }

  /** Deals rows out evenly, so that where one goes depends on how many came before it. */
  static RDD<Batch> inTurn(Query query, RDD<Batch> rows, List<DataType> types, int count) {
    RDD<Tuple2<Integer, PackedBatch>> labelled =
        query.step(
            rows,
            (batches, context) ->
                ShuffleOutput.scatter(
                    SupplierIterator.stream(batches),
                    types,
                    RowPartitioner.inTurn(context.partition(), count),
                    count,
                    context));
    Internals.node(labelled).weakenTo(Internals.node(rows).determinism().afterOrderSensitiveStep());
    return query.unpack(new Exchange(query, labelled, count).partitions, types);
  }

  /**
   * All rows in one partition, in order; the partitions before it are still computed side by side.
   */
  static RDD<Batch> gather(Query query, RDD<Batch> rows, List<DataType> types) {
    if (rows.getNumPartitions() == 1) {
      return rows;
    }
    return query.unpack(
        new Exchange(query, query.pack(rows, types).map(batch -> new Tuple2<>(0, batch)), 1)
            .partitions,
        types);
  }

  /** Rows with equal keys in one partition; all in one if there is no key. */
  static RDD<Batch> byKeys(
      Query query, RDD<Batch> rows, List<DataType> types, List<Expression> keys) {
    if (keys.isEmpty() || rows.getNumPartitions() == 1) {
      return gather(query, rows, types);
    }
    int count = query.hashPartitions();
    return query.unpack(
        of(
                query,
                rows,
                types,
                count,
                context -> RowPartitioner.byHash(keys, 0, count, context.binder()))
            .merged(),
        types);
  }

  /**
   * Rows in at most {@code count} ascending ranges, cut from a sample; {@code kept} is read twice.
   */
  static RDD<Batch> byRanges(
      Query query, RDD<PackedBatch> kept, List<DataType> types, List<SortKey> keys, int count) {
    int wanted = Math.max(64, 64 * count / kept.getNumPartitions());
    List<PackedBatch> samples =
        query.collect(
            query.step(
                query.unpack(kept, types),
                (batches, context) -> {
                  Queue<PackedBatch> sample =
                      new ArrayDeque<>(
                          List.of(
                              RangeBounds.sample(
                                  SupplierIterator.stream(batches), keys, wanted, context)));
                  return sample::poll;
                }));
    return query.unpack(
        of(query, query.unpack(kept, types), types, count, RangeBounds.of(keys, samples, count))
            .partitions,
        types);
  }

  /** Every partition as it was asked for. */
  RDD<PackedBatch> partitions() {
    return partitions;
  }

  /** Neighbouring partitions put together while they are too small to be worth a task. */
  RDD<PackedBatch> merged() {
    return partitions.coalesce(query.options().tasksFor(bytes, partitions.getNumPartitions()));
  }
}
