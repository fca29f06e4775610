package dev.glint.execution.plan;

import dev.glint.execution.join.BroadcastJoinTable;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.MatchedRows;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.Broadcast;
import dev.glint.rdd.RDD;
import java.util.List;

/**
 * The stages of a join whose build side has been computed. If all tasks share its table, the probe
 * side streams past that. If not, it is a {@link ShuffledJoin}.
 */
final class JoinStages {
  private JoinStages() {}

  static Pipeline of(PlanCompiler compiler, BuildSide side, Pipeline probe) {
    Join join = side.join();
    Broadcast<BroadcastJoinTable> table = side.table();
    if (side.emptiesJoin()) {
      return Pipeline.of(() -> compiler.steps().local(List.of(), join.types()));
    } else if (table == null) {
      return ShuffledJoin.of(compiler, side, probe);
    }
    // Without keys a probe row can be much work, so even a small side is worth every core.
    int cores = compiler.options().parallelism();
    Pipeline rows =
        join.keys().isEmpty() && side.rows() > compiler.options().batchSize() / 4 + 1 && cores > 1
            ? new Exchange(compiler, join.probeTypes()).spread(probe, 2 * cores)
            : probe;
    OperatorFactory probing = (batches, context) -> table.value().probing(context).all(batches);
    if (!join.kind().tracksBuildRows()) {
      return compiler.pipe(rows, probing);
    }
    return compiler
        .stage(
            "matched rows",
            rows,
            all ->
                all.getNumPartitions() == 1
                    ? compiler.steps().pipe(all, probing)
                    : withLeftovers(compiler, all, side, table))
        .read(all -> all);
  }

  /**
   * Runs the probe tasks, each of which reports the build rows that it matched. The result's own
   * tasks give what follows from all reports.
   */
  private static RDD<Batch> withLeftovers(
      PlanCompiler compiler,
      RDD<Batch> probe,
      BuildSide side,
      Broadcast<BroadcastJoinTable> table) {
    Join join = side.join();
    LineageBuilder steps = compiler.steps();
    QueryOptions options = compiler.options();
    RDD<PackedBatch> partial =
        compiler
            .query()
            .keep(
                steps.step(
                    probe,
                    (batches, context) ->
                        table.value().probing(context).partial(SupplierIterator.stream(batches))));
    MatchedRows matched = new MatchedRows(Math.toIntExact(side.rows()));
    partial.filter(batch -> batch.tag() == MatchedRows.TAG).collect().forEach(matched::addAll);
    // The rows are read from the table: were the build side computed again, they might come in
    // another order.
    int tasks = options.tasksFor(side.tableBytes() / 4, 2 * options.parallelism());
    RDD<Batch> leftovers =
        steps.step(
            compiler.context().parallelize(List.of(), tasks),
            (unused, context) ->
                table.value().probing(context).leftovers(matched, context.partition(), tasks)
                    ::next);
    return join.kind().givesPairs()
        ? steps
            .unpack(partial.filter(batch -> batch.tag() != MatchedRows.TAG), join.types())
            .union(leftovers)
        : leftovers;
  }
}
