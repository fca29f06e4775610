package dev.glint.execution.plan;

import dev.glint.core.task.Task;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.JoinTasks;
import dev.glint.execution.join.PartitionJoin;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.util.Iterator;
import java.util.List;

/**
 * A join of two sides that are shuffled by their keys. Each partition is written in slices, by
 * ranges of map tasks, so that a skewed one can be split among several tasks.
 */
final class ShuffledJoin {
  private static final int MAX_PARTITIONS = 4096;
  private static final int MAX_SLICES = 16;

  private ShuffledJoin() {}

  static Pipeline of(PlanCompiler compiler, BuildSide side, Pipeline probe) {
    Join join = side.join();
    int cores = compiler.options().parallelism();
    long bySize =
        Math.min(
            side.tableBytes() / Math.max(compiler.query().taskQuota(), 1 << 20) + 1,
            MAX_PARTITIONS);
    int count = join.certainKeys().isEmpty() ? 1 : (int) Math.max(bySize, 2L * cores);
    Stage<ShuffledRows> builds =
        compiler.stage(
            "shuffle",
            side.read(compiler),
            rows -> {
              ShuffledRows shuffled = shuffle(compiler, rows, join, true, count);
              side.batches().unpersist();
              return shuffled;
            });
    Stage<ShuffledRows> probes =
        compiler.stage("shuffle", probe, rows -> shuffle(compiler, rows, join, false, count));
    return Pipeline.after(
        List.of(builds, probes),
        () -> joined(compiler, join, probes.result(), builds.result(), count));
  }

  private static ShuffledRows shuffle(
      PlanCompiler compiler, RDD<Batch> rows, Join join, boolean buildSide, int count) {
    int maps = rows.getNumPartitions();
    int slices =
        Math.max(1, Math.min(maps, Math.min(2 * compiler.options().parallelism(), MAX_SLICES)));
    RDD<Tuple2<Integer, PackedBatch>> labelled =
        new Exchange(compiler, buildSide ? join.buildTypes() : join.probeTypes())
            .label(rows, count, context -> join.router(buildSide, 0, count, context));
    RDD<Tuple2<Integer, PackedBatch>> sliced =
        labelled.map(
            batch -> {
              int slice = (int) ((long) Task.current().partition() * slices / maps);
              return new Tuple2<>(batch._1() * slices + slice, batch._2());
            });
    return ShuffledRows.shuffle(compiler.query(), sliced, count * slices);
  }

  private static RDD<Batch> joined(
      PlanCompiler compiler, Join join, ShuffledRows probes, ShuffledRows builds, int count) {
    JoinTasks tasks =
        JoinTasks.plan(join.kind(), count, probes.bytes(), builds.bytes(), compiler.options());
    OperatorMetrics metrics = compiler.steps().metrics();
    if (metrics != null && tasks.probeSlices().size() > count) {
      metrics.noteSkew();
    }
    RDD<Tuple2<Iterator<PackedBatch>, Iterator<PackedBatch>>> sides =
        probes
            .partitions()
            .coalesce(tasks.probeSlices())
            .zipPartitions(
                builds.partitions().coalesce(tasks.buildSlices()),
                (left, right) -> List.of(new Tuple2<>(left, right)).iterator());
    return compiler
        .steps()
        .step(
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
