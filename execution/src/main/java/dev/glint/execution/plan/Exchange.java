package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.execution.exchange.RowPartitioner;
import dev.glint.execution.exchange.ShuffleOutput;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorDriver;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.sort.RangeBounds;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The stages that move a pipeline's rows between partitions. */
final class Exchange {
  private final PlanCompiler compiler;
  private final LineageBuilder steps;
  private final List<DataType> types;

  Exchange(PlanCompiler compiler, List<DataType> types) {
    this.compiler = compiler;
    this.steps = compiler.steps();
    this.types = types;
  }

  /** Rows in exactly {@code count} partitions, where a partitioner sends them. */
  Pipeline by(Pipeline input, int count, RowPartitioner.Factory partitioner) {
    return stage(input, rows -> read(shuffle(label(rows, count, partitioner), count)));
  }

  /** Rows dealt out evenly, so that where one goes depends on how many came before it. */
  Pipeline inTurn(Pipeline input, int count) {
    return stage(input, rows -> dealOut(rows, count));
  }

  /** As {@link #inTurn}, unless the rows have that many partitions already. */
  Pipeline spread(Pipeline input, int count) {
    return stage(input, rows -> rows.getNumPartitions() >= count ? rows : dealOut(rows, count));
  }

  /**
   * All rows in one partition, in order; the partitions before it are still computed side by side.
   */
  Pipeline gather(Pipeline input) {
    return stage(input, this::gatherNow);
  }

  /** Rows with equal keys in one partition; all in one if there is no key. */
  Pipeline byKeys(Pipeline input, List<Expression> keys) {
    int count = compiler.query().hashPartitions();
    RowPartitioner.Factory partitioner =
        context -> RowPartitioner.byHash(keys, 0, count, context.binder());
    return stage(
        input,
        rows ->
            keys.isEmpty() || rows.getNumPartitions() == 1
                ? gatherNow(rows)
                : steps.unpack(
                    shuffle(label(rows, count, partitioner), count).merged(compiler.options()),
                    types));
  }

  /** Stored rows in at most {@code count} ascending ranges, which are cut from a sample. */
  Pipeline byRanges(StoredRows stored, List<SortKey> keys, int count) {
    int wanted = Math.max(64, 64 * count / stored.batches().getNumPartitions());
    OperatorDriver.Body<Batch, PackedBatch> sampling =
        (batches, context) ->
            new ArrayDeque<>(
                    List.of(
                        RangeBounds.sample(
                            SupplierIterator.stream(batches), keys, wanted, context)))
                ::poll;
    Supplier<RDD<Batch>> rows = () -> steps.unpack(stored.batches(), types);
    Stage<List<PackedBatch>> sample =
        compiler.stage("sample", Pipeline.of(rows), all -> steps.step(all, sampling).collect());
    return stage(
        Pipeline.after(List.of(sample), rows),
        all ->
            read(shuffle(label(all, count, RangeBounds.of(keys, sample.result(), count)), count)));
  }

  /** The job of {@link #gather}, for a stage that is running. */
  RDD<Batch> gatherNow(RDD<Batch> rows) {
    return rows.getNumPartitions() == 1
        ? rows
        : read(shuffle(steps.pack(rows, types).map(batch -> new Tuple2<>(0, batch)), 1));
  }

  /** Packed batches, each with the partition that its rows go to. */
  RDD<Tuple2<Integer, PackedBatch>> label(
      RDD<Batch> rows, int count, RowPartitioner.Factory partitioner) {
    List<DataType> columns = types;
    return steps.step(
        rows,
        (batches, context) ->
            ShuffleOutput.scatter(
                SupplierIterator.stream(batches),
                columns,
                partitioner.create(context),
                count,
                context));
  }

  private RDD<Batch> dealOut(RDD<Batch> rows, int count) {
    RDD<Tuple2<Integer, PackedBatch>> labelled =
        label(rows, count, context -> RowPartitioner.inTurn(context.partition(), count));
    Internals.node(labelled).weakenTo(Internals.node(rows).determinism().afterOrderSensitiveStep());
    return read(shuffle(labelled, count));
  }

  private ShuffledRows shuffle(RDD<Tuple2<Integer, PackedBatch>> labelled, int count) {
    return ShuffledRows.shuffle(compiler.query(), labelled, count);
  }

  private RDD<Batch> read(ShuffledRows shuffled) {
    return steps.unpack(shuffled.partitions(), types);
  }

  private Pipeline stage(Pipeline input, UnaryOperator<RDD<Batch>> job) {
    return compiler.stage("shuffle", input, job).read(rows -> rows);
  }
}
