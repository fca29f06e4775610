package dev.glint.functions.aggregate;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.util.List;
import java.util.Locale;

/** Variances, correlation and linear regression, and the boolean and bitwise aggregates. */
public final class StatisticalAggregates extends Family {
  private static final String NUMBERS = "(n) FROM VALUES (1), (1), (1), (5) AS t(n)";
  private static final String PAIRS = "(y, x) FROM VALUES (3, 1), (7, 3), (9, NULL) AS t(y, x)";
  private static final String BITS = "(n) FROM VALUES (6), (3) AS t(n)";
  private static final String TRUTHS = "(n > 1) FROM VALUES (1), (2), (NULL) AS t(n)";

  public StatisticalAggregates() {
    super("Aggregates");
    declareMoments();
    declareRegression();
    aggregate("count_if", "The number of rows for which the condition is true.")
        .example("count_if" + TRUTHS, "1")
        .resolvedBy(1, 1, StatisticalAggregates::countIf);
    aggregate("bool_and", "Whether every value that is not NULL is true.")
        .alias("every")
        .example("bool_and" + TRUTHS, "false")
        .resolvedBy(1, 1, call -> truths(call, false));
    aggregate("bool_or", "Whether some value is true.")
        .alias("any", "some")
        .example("bool_or" + TRUTHS, "true")
        .resolvedBy(1, 1, call -> truths(call, true));
    bits(BitFold.Operation.AND, "2");
    bits(BitFold.Operation.OR, "7");
    bits(BitFold.Operation.XOR, "5");
    aggregate("product", "The product of the numbers, as a double.")
        .example("product" + BITS, "18.0")
        .resolvedBy(1, 1, call -> call.aggregate(new Product(), number(call, 0)));
  }

  private void declareMoments() {
    moment(Moments.Statistic.VAR_POP, "The variance of a population.", "3.0");
    moment(Moments.Statistic.VAR_SAMP, "The variance of a sample.", "4.0").alias("variance");
    moment(
        Moments.Statistic.STDDEV_POP,
        "The standard deviation of a population.",
        "1.7320508075688772");
    moment(Moments.Statistic.STDDEV_SAMP, "The standard deviation of a sample.", "2.0")
        .alias("stddev", "std");
    moment(Moments.Statistic.SKEWNESS, "The skewness of a population.", "1.1547005383792515");
    moment(
        Moments.Statistic.KURTOSIS, "The excess kurtosis of a population.", "-0.6666666666666665");
  }

  private Declaration moment(Moments.Statistic statistic, String description, String result) {
    String name = statistic.name().toLowerCase(Locale.ROOT);
    Declaration declaration = aggregate(name, description).example(name + NUMBERS, result);
    declaration.resolvedBy(
        1, 1, call -> call.aggregate(new Moments(statistic, givesNaN(call)), number(call, 0)));
    return declaration;
  }

  private void declareRegression() {
    pairs(CoMoments.Statistic.CORR, "Pearson's correlation coefficient.", "1.0");
    pairs(CoMoments.Statistic.COVAR_POP, "The covariance of a population.", "2.0");
    pairs(CoMoments.Statistic.COVAR_SAMP, "The covariance of a sample.", "4.0");
    pairs(CoMoments.Statistic.REGR_SLOPE, "The slope of the least-squares line.", "2.0");
    pairs(CoMoments.Statistic.REGR_INTERCEPT, "Where the least-squares line meets x = 0.", "1.0");
    pairs(CoMoments.Statistic.REGR_R2, "The share of y's variance that x explains.", "1.0");
    pairs(CoMoments.Statistic.REGR_SXX, "The sum of the squared deviations of x.", "2.0");
    pairs(CoMoments.Statistic.REGR_SXY, "The sum of the products of the deviations.", "4.0");
    pairs(CoMoments.Statistic.REGR_SYY, "The sum of the squared deviations of y.", "8.0");
    aggregate("regr_count", "The number of pairs in which neither is NULL.")
        .parameters("y", "x")
        .example("regr_count" + PAIRS, "2")
        .resolvedBy(2, 2, call -> call.aggregate(new Count(), number(call, 0), number(call, 1)));
    aggregate("regr_avgx", "The mean of x, in the pairs in which neither is NULL.")
        .parameters("y", "x")
        .example("regr_avgx" + PAIRS, "2.0")
        .resolvedBy(2, 2, call -> pairedMean(call, 1));
    aggregate("regr_avgy", "The mean of y, in the pairs in which neither is NULL.")
        .parameters("y", "x")
        .example("regr_avgy" + PAIRS, "5.0")
        .resolvedBy(2, 2, call -> pairedMean(call, 0));
  }

  private void pairs(CoMoments.Statistic statistic, String description, String result) {
    String name = statistic.name().toLowerCase(Locale.ROOT);
    aggregate(name, description)
        .parameters("y", "x")
        .example(name + PAIRS, result)
        .resolvedBy(
            2,
            2,
            call ->
                call.aggregate(
                    new CoMoments(statistic, givesNaN(call)), number(call, 0), number(call, 1)));
  }

  private static Expression pairedMean(Invocation call, int position) {
    Expression value =
        call.kind(position).isNumeric() ? call.argument(position) : number(call, position);
    Expression paired =
        Case.of(new IsNull(number(call, 1 - position)), Literal.ofNull(value.type()), value);
    return requireNonNull(call.library().find("avg"))
        .resolve(
            "avg",
            List.of(new Argument.Value(paired)),
            call.modifiers(),
            call.semantics(),
            call.library());
  }

  private static boolean givesNaN(Invocation call) {
    return call.semantics().flag("spark.sql.legacy.statisticalAggregate", false);
  }

  private static Expression number(Invocation call, int position) {
    return call.argument(position, DataTypes.DoubleType);
  }

  private static Expression countIf(Invocation call) {
    Expression condition = call.argument(0, DataTypes.BooleanType);
    return call.aggregate(
        new Count(), Case.of(condition, Literal.TRUE, Literal.ofNull(DataTypes.BooleanType)));
  }

  private static Expression truths(Invocation call, boolean any) {
    return new AggregateCall(
        new MinMax(DataTypes.BooleanType, any),
        List.of(call.argument(0, DataTypes.BooleanType)),
        false,
        call.modifiers().filter());
  }

  private void bits(BitFold.Operation operation, String result) {
    String name = "bit_" + operation.name().toLowerCase(Locale.ROOT);
    aggregate(name, "The bitwise " + operation + " of the integers.")
        .example(name + BITS, result)
        .resolvedBy(
            1,
            1,
            call -> {
              if (!call.kind(0).isIntegral() && call.kind(0) != Kind.NULL) {
                throw call.unexpectedType(0, "an integer");
              }
              DataType type = call.kind(0) == Kind.NULL ? DataTypes.IntegerType : call.type(0);
              return call.aggregate(new BitFold(type, operation), call.argument(0, type));
            });
  }
}
