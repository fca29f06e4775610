package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.join.MatchedRows;
import dev.glint.execution.join.PartitionJoin;
import dev.glint.execution.join.SharedTable;
import dev.glint.execution.runtime.Pull;
import dev.glint.execution.scan.ColumnFilter;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.Broadcast;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import dev.glint.sql.types.DataType;
import java.util.Iterator;
import java.util.List;

/**
 * Joins by putting the build side in a table; without keys, every pair is tried. If the table fits
 * in memory, all tasks share it and its keys filter the scans of the probe side. If not, both sides
 * are partitioned. See {@link JoinKind} for the output.
 */
public record HashJoin(Plan probe, Plan build, Join join) implements Plan {
  /** A join whose {@code residual} is over the probe and then the build columns; TRUE for none. */
  public HashJoin(JoinKind kind, Plan probe, Plan build, List<JoinKey> keys, Expression residual) {
    this(probe, build, new Join(kind, probe.types(), build.types(), keys, residual));
  }

  @Override
  public List<DataType> types() {
    return join.types();
  }

  @Override
  public List<Plan> inputs() {
    return List.of(probe, build);
  }

  @Override
  public String describe() {
    return (join.keys().isEmpty()
            ? "NestedLoopJoin " + join.kind()
            : "HashJoin " + join.kind() + " " + join.keys())
        + (join.residual().equals(Literal.TRUE) ? "" : " where " + join.residual());
  }

  @Override
  public RDD<Batch> toRdd(Query query, Hints hints) {
    BuildSide side = BuildSide.of(query, join, query.lineage(build, buildHints(hints)));
    boolean givesNothing = side.rows() == 0 && !join.kind().keepsUnmatchedProbeRows();
    if (givesNothing && !query.isRehearsal()) {
      return query.local(List.of(), types());
    }
    if (!query.tryShare(side.tableBytes())) {
      return partitioned(query, join, query.lineage(probe, probeHints(hints)), side);
    }
    Broadcast<SharedTable> table = side.share(query);
    List<ColumnFilter> filters =
        join.kind().keepsUnmatchedProbeRows() ? List.of() : side.filters(table);
    RDD<Batch> rows = query.lineage(probe, probeHints(hints).plus(filters));
    if (join.kind().tracksBuildRows() && rows.getNumPartitions() > 1) {
      return withLeftovers(query, join, rows, side, table);
    }
    return query.pipe(rows, (batches, work) -> table.value().probing(work).all(batches));
  }

  private Hints probeHints(Hints hints) {
    int width = join.probeTypes().size();
    boolean passes = join.kind().givesProbeColumns() && !join.kind().tracksBuildRows();
    return hints.through(column -> passes && column < width ? column : -1);
  }

  /**
   * A filter of a build column applies to the build side, and so does one of a probe column that
   * must equal it.
   */
  private Hints buildHints(Hints hints) {
    JoinKind kind = join.kind();
    int width = kind.givesProbeColumns() ? join.probeTypes().size() : 0;
    return hints
        .withTasksACore(Hints.NONE.tasksACore())
        .through(
            column -> {
              if (column >= width) {
                return kind.givesBuildColumns() && !kind.keepsUnmatchedProbeRows()
                    ? column - width
                    : -1;
              }
              // Rows that lose their match must not reach the nodes above as if they had never had
              // one.
              return kind != JoinKind.INNER && kind != JoinKind.PROBE_SEMI
                  ? -1
                  : join.keys().stream()
                      .filter(key -> key.probeColumn() == column)
                      .mapToInt(JoinKey::buildColumn)
                      .findFirst()
                      .orElse(-1);
            });
  }

  /**
   * Every probe task reports the build rows that it matched; a later stage gives what follows from
   * all reports.
   */
  private static RDD<Batch> withLeftovers(
      Query query, Join join, RDD<Batch> probe, BuildSide side, Broadcast<SharedTable> table) {
    RDD<PackedBatch> partial =
        query.keep(
            query.step(
                probe,
                (batches, work) -> table.value().probing(work).partial(Pull.stream(batches))));
    MatchedRows matched = new MatchedRows(Math.toIntExact(side.rows()));
    query.collect(partial.filter(batch -> batch.tag() == MatchedRows.TAG)).forEach(matched::addAll);
    // The rows are read from the table: were the build side computed again, they might come in
    // another order.
    int tasks = query.options().tasksFor(side.tableBytes() / 4, 2 * query.options().parallelism());
    RDD<Batch> leftovers =
        query.step(
            query.context().parallelize(List.of(), tasks),
            (unused, work) ->
                table.value().probing(work).leftovers(matched, work.partition(), tasks)::next);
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
                query.unpack(side.batches(), join.buildTypes()),
                join.buildTypes(),
                count,
                work -> join.router(true, 0, count, work))
            .partitions();
    side.batches().unpersist();
    RDD<PackedBatch> probes =
        Exchange.of(
                query, probe, join.probeTypes(), count, work -> join.router(false, 0, count, work))
            .partitions();
    RDD<Tuple2<Iterator<PackedBatch>, Iterator<PackedBatch>>> sides =
        probes.zipPartitions(build, (left, right) -> List.of(new Tuple2<>(left, right)).iterator());
    return query.step(
        sides,
        (both, work) -> {
          Tuple2<Iterator<PackedBatch>, Iterator<PackedBatch>> pair = both.next();
          return new PartitionJoin(
                  join,
                  new Unpacker(join.probeTypes(), work.arena()).stream(pair._1()),
                  pair._2(),
                  work)
              ::next;
        });
  }
}
