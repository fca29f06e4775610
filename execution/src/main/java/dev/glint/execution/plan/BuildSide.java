package dev.glint.execution.plan;

import dev.glint.execution.expression.Selector;
import dev.glint.execution.join.BroadcastJoinTable;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.KeyBounds;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.KeyFilter;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.Broadcast;
import dev.glint.rdd.RDD;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The build side of a join once it has been computed: its rows, kept by the query, and what is
 * known of them.
 *
 * @param table null unless all tasks share one
 */
record BuildSide(
    Join join,
    RDD<PackedBatch> batches,
    List<BuildSide.Part> parts,
    @Nullable Broadcast<BroadcastJoinTable> table) {
  private static final long MAX_BYTES_SENT_ALONG = 32 << 20;

  /**
   * One partition: its size, and the bounds of each key that is an integer.
   *
   * @param content its rows if they are few, which spares a second job to fetch them; else null
   */
  record Part(long rows, long bytes, List<KeyBounds> bounds, @Nullable List<PackedBatch> content)
      implements Serializable {}

  /** Runs the job that computes the rows. */
  static BuildSide of(PlanCompiler compiler, Join join, RDD<Batch> rows) {
    Query query = compiler.query();
    RDD<PackedBatch> kept = query.keep(compiler.steps().pack(rows, join.buildTypes()));
    long few =
        Math.min(MAX_BYTES_SENT_ALONG, query.taskQuota()) / Math.max(1, kept.getNumPartitions());
    return new BuildSide(join, kept, query.run(kept, batches -> measure(join, batches, few)), null);
  }

  /** The rows as a stream, for a side that probes after all. */
  Pipeline read(PlanCompiler compiler) {
    return Pipeline.of(() -> compiler.steps().unpack(batches, join.buildTypes()));
  }

  /** Whether the join gives no rows, whatever its other side holds. */
  boolean emptiesJoin() {
    return rows() == 0 && !join.kind().keepsUnmatchedProbeRows();
  }

  long rows() {
    return parts.stream().mapToLong(Part::rows).sum();
  }

  long tableBytes() {
    return join.tableBytes(rows(), parts.stream().mapToLong(Part::bytes).sum());
  }

  /** This side with a table that all tasks share, if there is room for one. It may run a job. */
  BuildSide shareIfItFits(PlanCompiler compiler) {
    Query query = compiler.query();
    if (emptiesJoin() || !query.tryShare(tableBytes())) {
      return this;
    }
    BroadcastJoinTable built = new BroadcastJoinTable(join, content(), compiler.steps().metrics());
    Broadcast<BroadcastJoinTable> shared = query.context().broadcast(built);
    query.onClose(
        () -> {
          built.close();
          shared.destroy();
        });
    if (query.context().isLocal()) {
      buildAhead(compiler, shared);
    }
    return new BuildSide(join, batches, parts, shared);
  }

  /** A large table gets a job of its own, since the probe side may have too few tasks to help. */
  private void buildAhead(PlanCompiler compiler, Broadcast<BroadcastJoinTable> shared) {
    int tasks = BroadcastJoinTable.builders(rows(), compiler.options().parallelism());
    if (tasks > 1) {
      compiler
          .steps()
          .step(
              compiler.context().parallelize(List.of(), tasks),
              (unused, context) -> {
                shared.value().build();
                return () -> null;
              })
          .count();
    }
  }

  private List<PackedBatch> content() {
    List<PackedBatch> all = new ArrayList<>();
    for (Part part : parts) {
      if (part.content() == null) {
        return batches.collect();
      }
      all.addAll(part.content());
    }
    return all;
  }

  /** The test of whether a value may be among those of a key; null without a shared table. */
  @Nullable KeyFilter filter(int key) {
    return table == null
        ? null
        : new TableFilter(table, join.keys().get(key).buildColumn(), range(key));
  }

  private Domain.@Nullable Range range(int key) {
    KeyBounds bounds =
        parts.stream().map(part -> part.bounds().get(key)).reduce(KeyBounds.NONE, KeyBounds::union);
    if (bounds.min() > bounds.max()) {
      return null;
    }
    try (Arena arena = Arena.unlimited()) {
      FixedVector boxed =
          new FixedVector(join.buildTypes().get(join.keys().get(key).buildColumn()), arena);
      boxed.appendInteger(bounds.min());
      boxed.appendInteger(bounds.max());
      return new Domain.Range(boxed.get(0), boxed.get(1));
    }
  }

  private static Part measure(Join join, Iterator<PackedBatch> batches, long fewBytes) {
    List<PackedBatch> content = new ArrayList<>();
    List<KeyBounds> bounds =
        new ArrayList<>(Collections.nCopies(join.keys().size(), KeyBounds.NONE));
    long rows = 0;
    long bytes = 0;
    int[] valid = {};
    try (Arena arena = Arena.unlimited()) {
      Unpacker unpacker = new Unpacker(join.buildTypes(), arena);
      while (batches.hasNext()) {
        PackedBatch packed = batches.next();
        Batch batch = unpacker.unpack(packed);
        rows += packed.size();
        bytes += packed.sizeInBytes();
        if (bytes <= fewBytes) {
          content.add(packed);
        }
        for (int key = 0; key < bounds.size(); key++) {
          int column = join.keys().get(key).buildColumn();
          if (Layout.of(join.buildTypes().get(column)).isInteger()) {
            FixedVector values = batch.column(column).fixed();
            valid = Rows.sequence(valid, 0, batch.size());
            bounds.set(
                key,
                bounds
                    .get(key)
                    .union(
                        KeyBounds.of(values, valid, Rows.dropNulls(values, valid, batch.size()))));
          }
        }
      }
    }
    return new Part(rows, bytes, bounds, bytes <= fewBytes ? content : null);
  }

  private record TableFilter(
      Broadcast<BroadcastJoinTable> table, int buildColumn, Domain.@Nullable Range range)
      implements KeyFilter {
    @Override
    public Selector bind(int column) {
      return table.value().filter(buildColumn, column);
    }
  }
}
