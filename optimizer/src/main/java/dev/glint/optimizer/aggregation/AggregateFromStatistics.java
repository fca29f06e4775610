package dev.glint.optimizer.aggregation;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.SummarySource;
import dev.glint.execution.scan.SummarySource.Measure;
import dev.glint.execution.scan.SummarySource.Statistic;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes {@code count}, {@code min} and {@code max} from the metadata of a columnar source. Keys and
 * conditions may read only partition columns.
 *
 * <pre>
 * Aggregate(day; count, max(x))          Aggregate(day; merge count, max)
 *   Filter(day > d)                =&gt;      Filter(day > d)
 *     Scan [day, x]                          Scan statistics [day, count(*), max(x)]
 * </pre>
 */
public final class AggregateFromStatistics {
  private final ScanRel scan;
  private final List<Measure> measures = new ArrayList<>();
  private final List<DataType> types;

  private AggregateFromStatistics(ScanRel scan) {
    this.scan = scan;
    this.types = new ArrayList<>(scan.types());
  }

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, AggregateFromStatistics::rewrite);
  }

  private static Rel rewrite(Rel original) {
    Rel rel = original.mapInputs(AggregateFromStatistics::rewrite);
    if (!(rel instanceof AggregateRel aggregate)) {
      return rel;
    }
    Rel below = aggregate.input();
    List<Expression> columns = below.columns();
    if (below instanceof ProjectRel project) {
      columns = project.expressions();
      below = project.input();
    }
    Expression condition = Literal.TRUE;
    if (below instanceof FilterRel filter) {
      condition = filter.condition();
      below = filter.input();
    }
    Rel rewritten =
        below instanceof ScanRel scan
                && scan.source().columnar() != null
                && columns.stream().allMatch(Expression::isPure)
            ? new AggregateFromStatistics(scan).summarize(aggregate, columns, condition)
            : null;
    return rewritten == null ? rel : rewritten;
  }

  /**
   * The aggregate's input has these {@code columns}, which like the condition are over the scan.
   */
  private @Nullable Rel summarize(
      AggregateRel aggregate, List<Expression> columns, Expression condition) {
    List<Expression> keys = Expressions.map(aggregate.keys(), key -> Rels.inline(key, columns));
    if (!isConstantInPartition(condition) || !keys.stream().allMatch(this::isConstantInPartition)) {
      return null;
    }
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.calls()) {
      AggregateCall merging = overSummaries((AggregateCall) Rels.inline(call, columns));
      if (merging == null) {
        return null;
      }
      calls.add(merging);
    }
    // The scan keeps only its partition columns, and gains the measures.
    BitSet used = ColumnReferences.of(Expressions.concat(keys, calls));
    ColumnReferences.add(condition, used);
    List<Integer> fields =
        Expressions.map(
            Rels.positions(used),
            column ->
                column < scan.width()
                    ? scan.fields().get(column)
                    : scan.source().schema().size() + column - scan.width());
    int[] ranks = ColumnReferences.ranks(used);
    UnaryOperator<Expression> moved =
        expression -> ColumnReferences.move(expression, column -> ranks[column]);
    Rel summaries =
        new ScanRel(
            scan.getCluster(),
            new SummarySource(scan.source(), measures),
            fields,
            Expressions.map(Rels.positions(used), types::get));
    return AggregateRel.of(
        Rels.filter(summaries, moved.apply(condition)),
        Expressions.map(keys, moved),
        Expressions.map(calls, call -> (AggregateCall) moved.apply(call)));
  }

  /** The call that gives the same result over summaries; null if there is none. */
  private @Nullable AggregateCall overSummaries(AggregateCall call) {
    Statistic statistic = statisticOf(call);
    if (statistic == null || !isConstantInPartition(call.filter())) {
      return null;
    }
    boolean extreme = statistic == Statistic.MIN || statistic == Statistic.MAX;
    if ((extreme || call.distinct())
        && call.arguments().stream().allMatch(this::isConstantInPartition)) {
      return call;
    } else if (statistic == Statistic.ROWS) {
      return PartialAggregateCalls.merge(
          call, measure(statistic, -1, DataTypes.LongType), call.filter());
    }
    if (call.distinct()
        || call.arguments().size() > 1
        || !(call.arguments().get(0) instanceof ColumnRef column)
        || Kind.of(column.type()).isNested()
        || (extreme && Kind.of(column.type()).isFloating())) {
      return null;
    }
    Expression state =
        measure(statistic, scan.fields().get(column.index()), call.function().stateType());
    return extreme
        ? new AggregateCall(call.function(), List.of(state), false, call.filter())
        : PartialAggregateCalls.merge(call, state, call.filter());
  }

  private static @Nullable Statistic statisticOf(AggregateCall call) {
    if (call.function() instanceof Count) {
      return call.arguments().isEmpty() ? Statistic.ROWS : Statistic.COUNT;
    }
    return switch (PartialAggregateCalls.skipsNulls(call.function())
        ? call.function().name()
        : "") {
      case "min" -> Statistic.MIN;
      case "max" -> Statistic.MAX;
      default -> null;
    };
  }

  private Expression measure(Statistic statistic, int field, DataType type) {
    measures.add(new Measure(statistic, field));
    types.add(type);
    return new ColumnRef(types.size() - 1, type);
  }

  private boolean isConstantInPartition(Expression expression) {
    return expression.isPure()
        && ColumnReferences.of(expression).stream()
            .allMatch(column -> scan.source().partitionValues(scan.fields().get(column)) != null);
  }
}
