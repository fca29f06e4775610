package dev.glint.execution.plan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.JoinBound;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.stream.ProjectOperator;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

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
        new Join(kind, probe.types(), build.types(), keys, residual),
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
  public String describe(PlanNames names) {
    int split = probe.types().size();
    names.pass(
        join.kind().givesProbeColumns() ? 0 : split,
        split + (join.kind().givesBuildColumns() ? build.types().size() : 0));
    UnaryOperator<Expression> ofProbe = value -> names.named(value, 0);
    UnaryOperator<Expression> ofBuild = value -> names.named(value, split);
    List<String> indexed = new ArrayList<>();
    for (JoinKey key : join.keys()) {
      indexed.add(
          key.describe(names.column(key.probeColumn()), names.column(split + key.buildColumn())));
    }
    join.bounds().forEach(bound -> indexed.add(bound.describe(ofProbe, ofBuild)));
    if (!join.alternatives().isEmpty()) {
      indexed.add(
          "any of "
              + join.alternatives().stream().map(each -> each.describe(ofProbe, ofBuild)).toList());
    }
    String name =
        indexed.isEmpty()
            ? "NestedLoopJoin"
            : join.keys().isEmpty() && !join.bounds().isEmpty() ? "RangeJoin" : "HashJoin";
    return name
        + " "
        + join.kind()
        + (indexed.isEmpty() ? "" : " " + indexed)
        + (join.residual().equals(Literal.TRUE) ? "" : " where " + names.of(join.residual()));
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(List.of(join.residual())).unordered();
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    BuildLookups lookups = new BuildLookups();
    Stage<Built> built =
        compiler.stage(
            "build side",
            compiler.input(build, buildHints(hints)),
            rows -> {
              BuildSide side = BuildSide.of(compiler, join, rows);
              lookups.run(compiler, side);
              boolean maySwap = maySwap(compiler, side);
              return new Built(maySwap ? side : side.shareIfItFits(compiler), maySwap);
            });
    Pipeline probeRows =
        compiler.input(probe, probeHints(hints).plus(runtimeFilters(built, lookups)));
    return built.decide(
        List.of(probeRows),
        known ->
            known.maySwap()
                ? buildingSmallerSide(compiler, known.side(), probeRows)
                : JoinStages.of(compiler, known.side(), probeRows));
  }

  private record Built(BuildSide side, boolean maySwap) {}

  /**
   * A filter for each probe column whose value must be among the build side's, or within their
   * reach.
   */
  private List<RuntimeFilter> runtimeFilters(Stage<Built> built, BuildLookups lookups) {
    List<RuntimeFilter> filters = new ArrayList<>();
    for (int i = 0; i < join.keys().size() && !join.kind().keepsUnmatchedProbeRows(); i++) {
      int key = i;
      if (join.keys().get(key).nulls() == JoinKey.Nulls.NO_MATCH) {
        filters.add(
            new RuntimeFilter(
                join.keys().get(key).probeColumn(),
                null,
                new RuntimeFilter.BuildKey(
                    join.keys().get(key).buildColumn(),
                    built,
                    () -> built.result().side().filter(key),
                    lookups)));
      }
    }
    for (JoinBound bound :
        join.kind().keepsUnmatchedProbeRows() ? List.<JoinBound>of() : join.bounds()) {
      RuntimeFilter filter =
          new RuntimeFilter(
                  0,
                  null,
                  new RuntimeFilter.BuildBound(bound, join.keys().isEmpty(), built, lookups))
              .below(bound.probe());
      if (filter != null) {
        filters.add(filter);
      }
    }
    return filters;
  }

  private Pipeline buildingSmallerSide(
      PlanCompiler compiler, BuildSide planned, Pipeline probeRows) {
    Join mirrored = requireNonNull(join.mirrored());
    record Sides(BuildSide table, BuildSide stream) {}
    Stage<Sides> measured =
        compiler.stage(
            "probe side",
            probeRows,
            rows -> {
              BuildSide other = BuildSide.of(compiler, mirrored, rows);
              return other.tableBytes() < planned.tableBytes()
                  ? new Sides(other.shareIfItFits(compiler), planned)
                  : new Sides(planned.shareIfItFits(compiler), other);
            });
    return measured.decide(
        List.of(),
        sides -> {
          Pipeline rows = JoinStages.of(compiler, sides.table(), sides.stream().read(compiler));
          if (sides.stream() != planned) {
            return rows;
          }
          OperatorMetrics metrics = compiler.steps().metrics();
          if (metrics != null) {
            metrics.noteSwap();
          }
          return join.kind().givesPairs() ? compiler.pipe(rows, probeColumnsFirst(mirrored)) : rows;
        });
  }

  private boolean maySwap(PlanCompiler compiler, BuildSide side) {
    int ratio = compiler.query().canShare(side.tableBytes()) ? SURPRISING_RATIO : 1;
    return side.rows() > (long) MIN_BATCHES_TO_SWAP * compiler.options().batchSize()
        && (double) side.rows() > ratio * expectedProbeRows
        && join.mirrored() != null
        && join.bounds().stream().allMatch(bound -> bound.nearest() == 0);
  }

  private static OperatorFactory probeColumnsFirst(Join mirrored) {
    int split = mirrored.probeTypes().size();
    List<Expression> columns =
        ColumnRef.range(mirrored.types(), split, mirrored.buildTypes().size());
    columns.addAll(ColumnRef.range(mirrored.types(), 0, split));
    return (batches, context) -> new ProjectOperator(batches, List.of(columns), context.binder());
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
