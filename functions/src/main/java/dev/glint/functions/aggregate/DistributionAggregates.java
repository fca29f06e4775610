package dev.glint.functions.aggregate;

import dev.glint.error.AggregateErrors;
import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Quantiles, and the approximate summaries of a distribution. */
public final class DistributionAggregates extends Family {
  private static final String NUMBERS = " FROM VALUES (1), (2), (4), (9) AS t(n)";
  private static final String ORDERED = " WITHIN GROUP (ORDER BY n)" + NUMBERS;
  private static final double USUAL_ERROR = 0.05;

  public DistributionAggregates() {
    super("Aggregates");
    aggregate("median", "The middle number or interval, or the mean of the middle two.")
        .example("median(n)" + NUMBERS, "3.0")
        .resolvedBy(1, 1, DistributionAggregates::median);
    aggregate("percentile", "The interpolated quantile at a fraction, or at each of an array.")
        .parameters("col", "percentage", "frequency")
        .defaults(Literal.of(1L))
        .example("percentile(n, array(0.25, 0.5))" + NUMBERS, "[1.75, 3.0]")
        .resolvedBy(2, 3, DistributionAggregates::percentile);
    aggregate("percentile_cont", "The interpolated quantile of the key of WITHIN GROUP.")
        .parameters("percentage")
        .withinGroup()
        .example("percentile_cont(0.5)" + ORDERED, "3.0")
        .resolvedBy(1, 1, call -> ordered(call, true));
    aggregate("percentile_disc", "The first key of WITHIN GROUP that reaches a share of the rows.")
        .parameters("percentage")
        .withinGroup()
        .example("percentile_disc(0.5)" + ORDERED, "2.0")
        .resolvedBy(1, 1, call -> ordered(call, false));
    aggregate(
            "approx_percentile",
            "A value whose rank is within 1/`accuracy` of a quantile's, found in little memory.")
        .alias("percentile_approx")
        .parameters("col", "percentage", "accuracy")
        .defaults(Literal.of(10_000))
        .example("approx_percentile(n, 0.5)" + NUMBERS, "2")
        .resolvedBy(2, 3, DistributionAggregates::approximatePercentile);
    aggregate(
            "approx_count_distinct",
            "An estimate of the number of distinct values; its standard error is 5% unless given.")
        .parameters("expr", "relativeSD")
        .named((function, arguments) -> Declaration.callText(function, arguments.subList(0, 1)))
        .example("approx_count_distinct(n)" + NUMBERS, "4")
        .resolvedBy(1, 2, DistributionAggregates::approximateDistinct);
    aggregate("approx_top_k", "The `k` most frequent values with their counts, which are exact.")
        .parameters("expr", "k", "maxItemsTracked")
        .defaults(Literal.of(5), Literal.of(10_000))
        .example("approx_top_k(n % 2, 2)" + NUMBERS, "[{0, 2}, {1, 2}]")
        .resolvedBy(1, 3, DistributionAggregates::mostFrequent);
    aggregate(
            "count_min_sketch",
            "The bytes of a `CountMinSketch` of the values, with a relative error at a confidence.")
        .parameters("column", "epsilon", "confidence", "seed")
        .example("length(count_min_sketch(n, 0.5, 0.5, 1))" + NUMBERS, "60")
        .resolvedBy(4, 4, call -> CountMinAggregate.resolve(call));
    aggregate("histogram_numeric", "Bins that follow the data, each a centre `x` and a count `y`.")
        .parameters("expr", "nBins")
        .example("histogram_numeric(n, 2)" + NUMBERS, "[{2, 3.0}, {9, 1.0}]")
        .resolvedBy(2, 2, DistributionAggregates::histogram);
  }

  private static Expression median(Invocation call) {
    WithinGroup.refuseOrderedWindow(call);
    Expression value = measure(call, call.argument(0));
    QuantileSpec half = new QuantileSpec(List.of(0.5), false, true, false);
    return call.aggregate(new Percentile(value.type(), half, false), value);
  }

  private static Expression percentile(Invocation call) {
    Expression value = measure(call, call.argument(0));
    QuantileSpec fractions = fractions(call, 1, true, false);
    if (!call.kind(2).isIntegral() && call.kind(2) != Kind.NULL) {
      throw call.unexpectedType(2, "an integer");
    }
    Expression frequency = Constants.fold(call.argument(2, DataTypes.LongType));
    return frequency.equals(Literal.of(1L))
        ? call.aggregate(new Percentile(value.type(), fractions, false), value)
        : call.aggregate(new Percentile(value.type(), fractions, true), value, frequency);
  }

  private static Expression ordered(Invocation call, boolean interpolated) {
    SortKey key = WithinGroup.onlyKey(call);
    WithinGroup.refuseOrderedWindow(call);
    Expression value = measure(call, key.expression());
    QuantileSpec fractions = fractions(call, 0, interpolated, key.descending());
    return call.aggregate(new Percentile(value.type(), fractions, false), value);
  }

  /** The value as a double, a time, or an interval with all its fields. */
  private static Expression measure(Invocation call, Expression value) {
    Kind kind = Kind.of(value.type());
    if (kind == Kind.TIME) {
      return value;
    }
    if (kind == Kind.YEAR_MONTH_INTERVAL) {
      return call.cast(value, DataTypes.createYearMonthIntervalType());
    }
    if (kind == Kind.DAY_TIME_INTERVAL) {
      return call.cast(value, DataTypes.createDayTimeIntervalType());
    }
    if (!kind.isNumeric() && kind != Kind.STRING && kind != Kind.NULL) {
      throw CallErrors.unexpectedType(call.name(), 0, "a number or an interval", value.type());
    }
    return call.cast(value, DataTypes.DoubleType);
  }

  private static QuantileSpec fractions(
      Invocation call, int position, boolean interpolated, boolean descending) {
    boolean asArray = call.kind(position) == Kind.ARRAY;
    Object given =
        call.constant(
            position, asArray ? new ArrayType(DataTypes.DoubleType, true) : DataTypes.DoubleType);
    List<Double> fractions = new ArrayList<>();
    for (Object each : given instanceof List<?> list ? list : Collections.singletonList(given)) {
      if (!(each instanceof Double fraction)) {
        throw AggregateErrors.nullArgument(call.name(), "percentage");
      }
      if (!(fraction >= 0 && fraction <= 1)) {
        throw AggregateErrors.outOfRange(call.name(), "percentage", "from 0 to 1");
      }
      fractions.add(fraction);
    }
    return new QuantileSpec(fractions, asArray, interpolated, descending);
  }

  private static Expression approximatePercentile(Invocation call) {
    Expression value = point(call);
    QuantileSpec fractions = fractions(call, 1, false, false);
    Expression result =
        call.aggregate(
            new ApproximatePercentile(value.type(), fractions, atLeast(call, 2, "accuracy", 1)),
            value);
    return call.kind(0) == Kind.DECIMAL
        ? call.cast(result, fractions.resultType(call.type(0)))
        : result;
  }

  private static Expression mostFrequent(Invocation call) {
    int k = atLeast(call, 1, "k", 1);
    atLeast(call, 2, "number of tracked items", k);
    return call.aggregate(new MostFrequent(call.type(0), k), call.argument(0));
  }

  private static Expression histogram(Invocation call) {
    int bins = atLeast(call, 1, "number of bins", 2);
    if (call.kind(0) != Kind.DECIMAL) {
      Expression value = point(call);
      return call.aggregate(new StreamingHistogram(value.type(), bins), value);
    }
    Expression value = call.argument(0, DataTypes.DoubleType);
    return call.cast(
        call.aggregate(new StreamingHistogram(value.type(), bins), value),
        new StreamingHistogram(call.type(0), bins).type());
  }

  /** The first argument as a value that has {@link NumberKeys}: itself, or else a double. */
  private static Expression point(Invocation call) {
    Layout layout = Layout.of(call.type(0));
    return switch (call.kind(0).family()) {
      case NULL, STRING -> call.argument(0, DataTypes.DoubleType);
      case DECIMAL ->
          layout.isInteger() ? call.argument(0) : call.argument(0, DataTypes.DoubleType);
      case INTEGRAL, FLOATING, DATE, ANY_TIMESTAMP, TIME, ANSI_INTERVAL -> call.argument(0);
      default -> throw call.unexpectedType(0, "a number, a date, a timestamp or an interval");
    };
  }

  private static int atLeast(Invocation call, int position, String parameter, int least) {
    if (!(call.constant(position, DataTypes.LongType) instanceof Long value)) {
      throw AggregateErrors.nullArgument(call.name(), parameter);
    }
    if (value < least || value > Integer.MAX_VALUE) {
      throw AggregateErrors.outOfRange(
          call.name(), parameter, "from " + least + " to " + Integer.MAX_VALUE);
    }
    return value.intValue();
  }

  private static Expression approximateDistinct(Invocation call) {
    Object error = call.count() == 1 ? USUAL_ERROR : call.constant(1, DataTypes.DoubleType);
    // The standard error is about 1.106 over the root of the number of registers.
    double precision =
        error instanceof Double share ? Math.ceil(2 * Math.log(1.106 / share) / Math.log(2)) : 0;
    if (!(precision >= ApproximateDistinct.MIN_PRECISION
        && precision <= ApproximateDistinct.MAX_PRECISION)) {
      throw AggregateErrors.outOfRange(call.name(), "standard error", "from 0.0003 to 0.39");
    }
    Expression value = call.argument(0);
    Expression hash =
        call.invoke(StringTypes.isCollated(value.type()) ? "$collated_hash" : "xxhash64", value);
    return call.aggregate(
        new ApproximateDistinct((int) precision),
        value.nullable() ? Case.of(new IsNull(value), Literal.ofNull(hash.type()), hash) : hash);
  }
}
