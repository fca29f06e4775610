package dev.glint.execution.plan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.stream.ProjectOperator;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * Joins by putting the build side in a table; without keys or bounds, every pair is tried. See
 * {@link JoinKind} for the output. A build side that turns out far larger than the probe side was
 * expected to be makes the join measure that side too, and put the smaller in the table.
 *
 * @param expectedProbeRows infinite if there is no estimate
 */
public record HashJoin(Plan probe, Plan build, Join join, double expectedProbeRows)
    implements Plan {
  /** Wide probe rows can justify a build side of a few times as many; no plan expects more. */
  private static final int SURPRISING_RATIO = 8;

  private static final int MIN_BATCHES_TO_SWAP = 16;

  /** A join whose {@code residual} is over the probe and then the build columns; TRUE for none. */
  public HashJoin(JoinKind kind, Plan probe, Plan build, List<JoinKey> keys, Expression residual) {
    this(
        probe,
        build,
        new Join(kind, probe.types(), build.types(), keys, List.of(), residual),
        Double.POSITIVE_INFINITY);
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
    return (!join.keys().isEmpty()
            ? "HashJoin " + join.kind() + " " + join.keys()
            : join.bounds().isEmpty()
                ? "NestedLoopJoin " + join.kind()
                : "RangeJoin " + join.kind() + " " + join.bounds())
        + (join.residual().equals(Literal.TRUE) ? "" : " where " + join.residual());
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    BuildSide side = BuildSide.of(query, join, query.lineage(build, buildHints(hints)));
    Join mirrored = isSurprising(query, side) ? join.mirrored() : null;
    if (mirrored == null) {
      return JoinStages.of(
          query, side, filters -> query.lineage(probe, probeHints(hints).plus(filters)));
    }
    BuildSide other = BuildSide.of(query, mirrored, query.lineage(probe, probeHints(hints)));
    if (other.tableBytes() >= side.tableBytes()) {
      return JoinStages.of(query, side, filters -> other.read(query));
    }
    OperatorMetrics metrics = query.currentMetrics();
    if (metrics != null) {
      metrics.noteSwap();
    }
    RDD<Batch> rows = JoinStages.of(query, other, filters -> side.read(query));
    return join.kind().givesPairs() ? withProbeColumnsFirst(query, rows, mirrored) : rows;
  }

  private boolean isSurprising(Query query, BuildSide side) {
    int ratio = query.canShare(side.tableBytes()) ? SURPRISING_RATIO : 1;
    return side.rows() > (long) MIN_BATCHES_TO_SWAP * query.options().batchSize()
        && (double) side.rows() > ratio * expectedProbeRows;
  }

  private static RDD<Batch> withProbeColumnsFirst(Query query, RDD<Batch> rows, Join mirrored) {
    int split = mirrored.probeTypes().size();
    List<Expression> columns =
        ColumnRef.range(mirrored.types(), split, mirrored.buildTypes().size());
    columns.addAll(ColumnRef.range(mirrored.types(), 0, split));
    return query.pipe(
        rows,
        (batches, context) -> new ProjectOperator(batches, List.of(columns), context.binder()));
  }

  private ScanHints probeHints(ScanHints hints) {
    int width = join.probeTypes().size();
    boolean passes = join.kind().givesProbeColumns() && !join.kind().tracksBuildRows();
    return hints.through(column -> passes && column < width ? column : -1);
  }

  /**
   * A filter of a build column applies to the build side, and so does one of a probe column that
   * must equal it.
   */
  private ScanHints buildHints(ScanHints hints) {
    JoinKind kind = join.kind();
    int width = kind.givesProbeColumns() ? join.probeTypes().size() : 0;
    return hints
        .withTasksPerCore(ScanHints.NONE.tasksPerCore())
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
}
