package dev.glint.execution.plan;

import dev.glint.execution.join.BroadcastJoinTable;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.MatchedRows;
import dev.glint.execution.join.PartitionJoin;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.scan.ColumnFilter;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.Broadcast;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * The stages of a join whose build side has been computed. If its table fits in memory, all tasks
 * share it and its keys filter the probe side. If not, both sides are partitioned.
 */
final class JoinStages {
  private JoinStages() {}

  /** {@code probe} gives the probe side's rows, of which it may drop those that fail a filter. */
  static RDD<Batch> of(
      Query query, BuildSide side, Function<List<ColumnFilter>, RDD<Batch>> probe) {
    Join join = side.join();
    boolean givesNothing = side.rows() == 0 && !join.kind().keepsUnmatchedProbeRows();
    if (givesNothing && !query.isRehearsal()) {
      return query.local(List.of(), join.types());
    }
    if (!query.tryShare(side.tableBytes())) {
      return partitioned(query, join, probe.apply(List.of()), side);
    }
    Broadcast<BroadcastJoinTable> table = side.share(query);
    RDD<Batch> rows =
        probe.apply(join.kind().keepsUnmatchedProbeRows() ? List.of() : side.filters(table));
    if (join.keys().isEmpty() && side.rows() > query.options().batchSize() / 4 + 1) {
      rows = spread(query, rows, join);
    }
    if (join.kind().tracksBuildRows() && rows.getNumPartitions() > 1) {
      return withLeftovers(query, join, rows, side, table);
    }
    return query.pipe(rows, (batches, context) -> table.value().probing(context).all(batches));
  }

  /** Without keys a probe row can be much work, so even a small side is worth every core. */
  private static RDD<Batch> spread(Query query, RDD<Batch> probe, Join join) {
    int cores = query.options().parallelism();
    if (probe.getNumPartitions() >= 2 * cores || cores == 1) {
      return probe;
    }
    return Exchange.inTurn(query, probe, join.probeTypes(), 2 * cores);
  }

  /**
   * Every probe task reports the build rows that it matched; a later stage gives what follows from
   * all reports.
   */
  private static RDD<Batch> withLeftovers(
      Query query,
      Join join,
      RDD<Batch> probe,
      BuildSide side,
      Broadcast<BroadcastJoinTable> table) {
    RDD<PackedBatch> partial =
        query.keep(
            query.step(
                probe,
                (batches, context) ->
                    table.value().probing(context).partial(SupplierIterator.stream(batches))));
    MatchedRows matched = new MatchedRows(Math.toIntExact(side.rows()));
    query.collect(partial.filter(batch -> batch.tag() == MatchedRows.TAG)).forEach(matched::addAll);
    // The rows are read from the table: were the build side computed again, they might come in
    // another order.
    int tasks = query.options().tasksFor(side.tableBytes() / 4, 2 * query.options().parallelism());
    RDD<Batch> leftovers =
        query.step(
            query.context().parallelize(List.of(), tasks),
            (unused, context) ->
                table.value().probing(context).leftovers(matched, context.partition(), tasks)
                    ::next);
    return join.kind().givesPairs()
        ? query
            .unpack(partial.filter(batch -> batch.tag() != MatchedRows.TAG), join.types())
            .union(leftovers)
        : leftovers;
  }

  private static RDD<Batch> partitioned(Query query, Join join, RDD<Batch> probe, BuildSide side) {
    long bySize = Math.min(side.tableBytes() / Math.max(query.taskQuota(), 1 << 20) + 1, 4096);
    int count =
        join.certainKeys().isEmpty()
            ? 1
            : (int) Math.max(bySize, 2L * query.options().parallelism());
    RDD<PackedBatch> build =
        Exchange.of(
                query,
                side.read(query),
                join.buildTypes(),
                count,
                context -> join.router(true, 0, count, context))
            .partitions();
    side.batches().unpersist();
    RDD<PackedBatch> probes =
        Exchange.of(
                query,
                probe,
                join.probeTypes(),
                count,
                context -> join.router(false, 0, count, context))
            .partitions();
    RDD<Tuple2<Iterator<PackedBatch>, Iterator<PackedBatch>>> sides =
        probes.zipPartitions(build, (left, right) -> List.of(new Tuple2<>(left, right)).iterator());
    return query.step(
        sides,
        (both, context) -> {
          Tuple2<Iterator<PackedBatch>, Iterator<PackedBatch>> pair = both.next();
          return new PartitionJoin(
                  join,
                  new Unpacker(join.probeTypes(), context.arena()).stream(pair._1()),
                  pair._2(),
                  context)
              ::next;
        });
  }
}
