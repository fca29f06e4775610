package dev.glint.analyzer;

import static dev.glint.analyzer.RewriteInput.aggregate;
import static dev.glint.analyzer.RewriteInput.cast;
import static dev.glint.analyzer.RewriteInput.named;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.syntax.Expr.Literal;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;

/** Resolves the relations of {@code Dataset.stat}. */
final class StatFunctionResolver {
  private static final double MIN_SUPPORT = 1e-4;
  private static final Expr COUNT = new Expr.Alias(Call.of("count", Literal.of(1)), "count");

  private final RewriteInput input;

  StatFunctionResolver(RewriteInput input) {
    this.input = input;
  }

  Rowset quantiles(DatasetRewrite.ApproxQuantiles node) {
    if (!(node.relativeError() >= 0)) {
      throw new IllegalArgumentException(
          "The relative error cannot be " + node.relativeError() + ".");
    }
    Expr accuracy = Literal.of((int) Math.max(1, Math.ceil(1 / node.relativeError())));
    Expr probabilities =
        new Literal(new ArrayType(DataTypes.DoubleType, true), node.probabilities());
    List<Expr> quantiles = new ArrayList<>();
    for (String name : node.columns()) {
      Expr values =
          Call.of(
              "nanvl", number(name, "approxQuantile"), cast(Literal.NULL, DataTypes.DoubleType));
      quantiles.add(orEmpty(Call.of("percentile_approx", values, probabilities, accuracy)));
    }
    return oneValue(new Call("array", quantiles, null), "approx_quantile");
  }

  Rowset covariance(DatasetRewrite.Covariance node) {
    Expr sample = Call.of("covar_samp", orZero(node.first(), "cov"), orZero(node.second(), "cov"));
    return oneValue(Call.of("coalesce", sample, Literal.of(0.0)), "cov");
  }

  Rowset correlation(DatasetRewrite.Correlation node) {
    Expr x = orZero(node.first(), "corr");
    Expr y = orZero(node.second(), "corr");
    Expr spread =
        Call.of("sqrt", Call.of("*", Call.of("regr_sxx", y, x), Call.of("regr_syy", y, x)));
    Expr ratio = Call.of("try_divide", Call.of("regr_sxy", y, x), spread);
    return oneValue(Call.of("coalesce", ratio, Literal.of(Double.NaN)), "corr");
  }

  Rowset crosstab(DatasetRewrite.Crosstab node) {
    Relation counts =
        new Relation.Pivot(
            input.relation(),
            List.of(new Expr.Alias(label(node.first()), node.first() + "_" + node.second())),
            List.of(Call.of("replace", label(node.second()), Literal.of("`"), Literal.of(""))),
            null,
            List.of(COUNT),
            null);
    return input.resolve(new DatasetRewrite.FillMissing(counts, null, Literal.of(0L)));
  }

  Rowset frequentItems(DatasetRewrite.FrequentItems node) {
    if (!(node.support() >= MIN_SUPPORT && node.support() <= 1)) {
      throw new IllegalArgumentException(
          "The support must be from 0.0001 to 1, not " + node.support() + ".");
    }
    Expr rows = new Expr.ScalarSubquery(aggregate(input.relation(), List.of(), COUNT), null);
    Expr isFrequent =
        Call.of(">=", Expr.Name.of("count"), Call.of("*", rows, Literal.of(node.support())));
    // Inside a struct, NULL is collected like any other value.
    Expr items =
        new Expr.Field(
            Call.of("collect_list", Call.of("struct", Expr.Name.of("item"))), "item", null);
    List<Expr> arrays = new ArrayList<>();
    for (String name : node.columns()) {
      Relation counts =
          aggregate(input.relation(), List.of(new Expr.Alias(named(name), "item")), COUNT);
      Relation frequent = aggregate(new Relation.Filter(counts, isFrequent), List.of(), items);
      arrays.add(
          new Expr.Alias(orEmpty(new Expr.ScalarSubquery(frequent, null)), name + "_freqItems"));
    }
    return input.resolve(new Relation.Select(new Relation.OneRow(), arrays));
  }

  Rowset sampleBy(DatasetRewrite.SampleBy node) {
    List<Expr.Case.When> branches =
        new ArrayList<>(List.of(new Expr.Case.When(Literal.of(false), Literal.of(0.0))));
    for (DatasetRewrite.SampleBy.Stratum stratum : node.strata()) {
      if (!(stratum.fraction() >= 0 && stratum.fraction() <= 1)) {
        throw new IllegalArgumentException(
            "Fractions must be from 0 to 1, not " + stratum.fraction() + ".");
      }
      branches.add(
          new Expr.Case.When(
              Call.of("<=>", node.column(), stratum.value()), Literal.of(stratum.fraction())));
    }
    return input.filter(
        Call.of(
            "<",
            Call.of("rand", Literal.of(node.seed())),
            new Expr.Case(branches, Literal.of(0.0), null)));
  }

  private Rowset oneValue(Expr value, String name) {
    return input.resolve(aggregate(input.relation(), List.of(), new Expr.Alias(value, name)));
  }

  private static Expr orEmpty(Expr array) {
    return Call.of("coalesce", array, Call.of("array"));
  }

  private static Expr label(String name) {
    return Call.of("coalesce", cast(named(name), DataTypes.StringType), Literal.of("null"));
  }

  private Expr orZero(String name, String method) {
    return Call.of("coalesce", number(name, method), Literal.of(0.0));
  }

  private Expr number(String name, String method) {
    DataType type = input.resolve(named(name)).type();
    if (!Kind.of(type).isNumeric()) {
      throw new IllegalArgumentException(
          method + " needs numbers, but the column `" + name + "` is " + type.sql() + ".");
    }
    return cast(named(name), DataTypes.DoubleType);
  }
}
