package dev.glint.optimizer.estimate;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rel.Estimates;
import dev.glint.optimizer.rel.ExpandRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.RangeRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.WideningCasts;
import dev.glint.sql.types.BooleanType;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.jspecify.annotations.Nullable;

/**
 * The metadata query of a cluster. Calcite's rules and planner and the engine's own rules all ask
 * it, and it remembers until the plan changes. See {@link MetadataHandlers} for what it answers.
 */
public final class Estimator extends RelMetadataQuery implements Estimates {
  /**
   * How many values a function of one argument is expected to have, at most, for dates and text.
   */
  private static final double FEW_VALUES = 200;

  private final Map<RelNode, Double> rows = new HashMap<>();
  private final Map<RelNode, @Nullable ColumnEstimate[]> columns = new HashMap<>();
  private final Map<Rel, ColumnEstimate.Origin> origins = new HashMap<>();

  public Estimator() {
    this(null);
  }

  /** One that also tells the cost-based planner what each node costs. */
  public Estimator(BuiltInMetadata.NonCumulativeCost.@Nullable Handler costs) {
    super(new MetadataHandlers(costs));
  }

  /** The present one of a node's cluster. */
  public static Estimator of(Rel rel) {
    return (Estimator) rel.getCluster().getMetadataQuery();
  }

  @Override
  public double rows(Rel rel) {
    return getRowCount(rel);
  }

  @OutOfLine
  Double rememberedRows(Rel rel) {
    Double known = rows.get(rel);
    if (known == null) {
      known = Math.max(1, rel.estimateRows(this));
      rows.put(rel, known);
    }
    return known;
  }

  @Override
  public boolean clearCache(RelNode node) {
    columns.remove(node);
    return rows.remove(node) != null;
  }

  @OutOfLine
  public ColumnEstimate column(Rel rel, int index) {
    @Nullable ColumnEstimate[] known =
        columns.computeIfAbsent(rel, node -> new ColumnEstimate[rel.width()]);
    ColumnEstimate column = known[index];
    if (column == null) {
      column = estimateColumn(rel, index);
      known[index] = column;
    }
    return column;
  }

  /** The values of an expression over a node's output. */
  @OutOfLine
  public ColumnEstimate value(Rel rel, Expression expression) {
    return value(expression, index -> column(rel, index));
  }

  /** The values of an expression over any columns. */
  @OutOfLine
  public static ColumnEstimate value(Expression expression, IntFunction<ColumnEstimate> columns) {
    if (WideningCasts.strip(expression) instanceof ColumnRef column) {
      return columns.apply(column.index());
    } else if (expression.type() instanceof BooleanType) {
      return ColumnEstimate.of(2);
    }
    ColumnEstimate widest = ColumnEstimate.of(1);
    for (Expression child :
        expression instanceof Case choice
            ? Expressions.concat(choice.results(), List.of(choice.otherwise()))
            : expression.children()) {
      ColumnEstimate operand = value(child, columns);
      widest = operand.distinct() > widest.distinct() ? operand : widest;
    }
    if (expression instanceof Case choice) {
      return ColumnEstimate.of(widest.distinct() + choice.results().size());
    }
    // A part of a date, or of a text, has far fewer values than the whole.
    boolean part =
        expression instanceof Call call
            && !call.arguments().isEmpty()
            && (call.function().name().startsWith("substr")
                || (Kind.of(call.arguments().get(0).type()).isDatetime()
                    && Kind.of(call.type()).isIntegral()));
    double most = part ? FEW_VALUES : Double.MAX_VALUE;
    return new ColumnEstimate(
        Math.min(widest.distinct(), most),
        Math.min(widest.domain(), most),
        widest.nullFraction(),
        Double.NaN,
        Double.NaN,
        widest.origin());
  }

  /** What it costs to put rows in a join's table, where streaming one past it costs 1. */
  public static double buildCost(double rows, double bytes) {
    return rows * (3 + bytes / 16);
  }

  /** The bytes of a row, as a join's table or a sort would hold it. */
  public static double rowBytes(Rel rel) {
    double bytes = 0;
    for (DataType type : rel.types()) {
      Kind kind = Kind.of(type);
      bytes += kind.isNested() ? 64 : kind == Kind.STRING || kind == Kind.BINARY ? 24 : 8;
    }
    return bytes;
  }

  @Override
  public double groups(Rel rel, List<Expression> keys) {
    double combinations =
        ColumnEstimate.combinations(
            Expressions.map(keys, key -> value(rel, key)), ColumnEstimate::distinct);
    return Math.min(rows(rel), combinations);
  }

  @Override
  public double selectivity(Rel rel, List<Expression> conditions) {
    return new Selectivity(expression -> value(rel, expression)).of(conditions);
  }

  @Override
  @OutOfLine
  public double joinedRows(JoinRel join) {
    int split = join.left().width();
    Function<Expression, ColumnEstimate> values =
        expression ->
            value(
                expression,
                index ->
                    index < split
                        ? column(join.left(), index)
                        : column(join.right(), index - split));
    JoinSize size = new JoinSize();
    List<Expression> residual = new ArrayList<>();
    for (Expression term : join.conjuncts()) {
      Compare key = join.asKey(term);
      if (key == null) {
        residual.add(term);
      } else {
        size.addKey(values.apply(key.left()), values.apply(key.right()));
      }
    }
    size.addResidual(new Selectivity(values).of(residual));
    return size.rows(join.type(), rows(join.left()), rows(join.right()));
  }

  @OutOfLine
  private ColumnEstimate estimateColumn(Rel rel, int index) {
    if (rel instanceof ScanRel scan) {
      return ofSource(scan, index);
    } else if (rel instanceof SharedRel use) {
      return value(use.table().plan(), use.picks().get(index));

    } else if (rel instanceof JoinRel join && index < join.passedColumns()) {
      return ofJoin(join, index);
    } else if (rel instanceof UnionRel) {
      return ofAlternatives(Expressions.map(rel.inputs(), input -> column(input, index)));
    } else if (rel instanceof ExpandRel expand) {
      return ofAlternatives(
          Expressions.map(List.copyOf(expand.valuesOf(index)), value -> value(rel.input(), value)));
    }
    Expression source = rel.columnSource(index);
    if (source == null) {
      return rel instanceof RangeRel
          ? ColumnEstimate.of(rows(rel))
          : ColumnEstimate.atMost(rows(rel));
    } else if (index >= rel.passedColumns()) {
      return value(rel.input(), source);
    }
    ColumnEstimate column = column(rel.input(), index);
    double before = rows(rel.input());
    if (rel instanceof FilterRel filter) {
      List<Expression> own = new ArrayList<>(filter.conjuncts());
      own.removeIf(term -> !ColumnReferences.within(term, index, index + 1));
      double kept = selectivity(rel.input(), own);
      return column.narrowed(kept).thinned(before * kept, rows(rel));
    }
    return column.thinned(before, rows(rel));
  }

  @OutOfLine
  private ColumnEstimate ofJoin(JoinRel join, int index) {
    int split = join.left().width();
    Rel side = index < split ? join.left() : join.right();
    ColumnEstimate column = column(side, index < split ? index : index - split);
    if (join.type().needsMatch()) {
      for (Expression term : join.conjuncts()) {
        Compare key = join.asKey(term);
        if (key != null && key.children().contains(join.column(index))) {
          column =
              column.matching(
                  index < split
                      ? value(join.right(), ColumnReferences.shift(key.right(), -split))
                      : value(join.left(), key.left()));
        }
      }
    }
    return column.thinned(rows(side), rows(join));
  }

  /** Alternatives are taken to draw on the same values, unless they are constants. */
  private static ColumnEstimate ofAlternatives(List<ColumnEstimate> alternatives) {
    ColumnEstimate widest =
        Collections.max(alternatives, Comparator.comparingDouble(ColumnEstimate::distinct));
    return widest.distinct() > 1 ? widest : ColumnEstimate.of(alternatives.size());
  }

  private ColumnEstimate ofSource(ScanRel scan, int index) {
    ColumnStatistics statistics = scan.source().statistics(scan.fields().get(index));
    double count = rows(scan);
    double min = statistics.min() instanceof Number number ? number.doubleValue() : Double.NaN;
    double max = statistics.max() instanceof Number number ? number.doubleValue() : Double.NaN;
    Kind kind = Kind.of(scan.types().get(index));
    double distinct =
        statistics.distinct() >= 0
            ? (double) statistics.distinct()
            : kind == Kind.BOOLEAN ? 2 : count;
    if ((kind.isIntegral() || kind == Kind.DATE) && max >= min) {
      distinct = Math.min(distinct, max - min + 1);
    }
    distinct = Math.max(1, Math.min(distinct, count));
    ColumnEstimate.Origin origin =
        statistics.distinct() < 0
            ? new ColumnEstimate.Origin(count, true)
            : origins.computeIfAbsent(scan, node -> new ColumnEstimate.Origin(count, false));
    return new ColumnEstimate(distinct, distinct, statistics.nullFraction(), min, max, origin);
  }
}
