package dev.glint.functions.aggregate;

import dev.glint.core.plugin.Plugins;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import java.util.List;

/**
 * Summaries that can be stored as bytes and merged later. They are declared here, so that they have
 * their methods in {@code functions}; a {@link SketchLibrary} computes them.
 */
public final class SketchFunctions extends Family {
  private static final String ROWS = " FROM VALUES (1, 2), (2, 3), (2, 4) AS t(a, b)";
  private static final String SKETCHES = " FROM (SELECT %s AS s" + ROWS + " GROUP BY b)";
  private static final Literal TWELVE = Literal.of(12);
  private static final Literal SUM = Literal.of("sum");

  public SketchFunctions() {
    super("Sketches");
    declareHll();
    declareTheta();
    declareTuple("double", ".0");
    declareTuple("integer", "");
    declareKll("bigint", "");
    declareKll("float", ".0");
    declareKll("double", ".0");
    declareTopK();
  }

  private void declareHll() {
    String a = "hll_sketch_agg(a)";
    provide(
        aggregate(
                "hll_sketch_agg",
                "An HLL sketch of the distinct values, in 2 to the power `lgConfigK` buckets.")
            .example("hll_sketch_estimate(" + a + ")" + ROWS, "2"),
        "expr lgConfigK",
        TWELVE);
    provide(
        scalar("hll_sketch_estimate", "The number of distinct values in an HLL sketch.")
            .example("hll_sketch_estimate(hll_sketch_agg(b))" + ROWS, "3"),
        "sketch");
    provide(
        scalar("hll_union", "The union of two HLL sketches.")
            .example("hll_sketch_estimate(hll_union(" + a + ", hll_sketch_agg(b)))" + ROWS, "4"),
        "first second allowDifferentLgConfigK",
        Literal.FALSE);
    provide(
        aggregate("hll_union_agg", "The union of HLL sketches.")
            .example("hll_sketch_estimate(hll_union_agg(s))" + SKETCHES.formatted(a), "2"),
        "sketch allowDifferentLgConfigK",
        Literal.FALSE);
  }

  private void declareTheta() {
    String a = "theta_sketch_agg(a)";
    String both = "(" + a + ", theta_sketch_agg(b)))" + ROWS;
    String many = "(s))" + SKETCHES.formatted(a);
    String count = "theta_sketch_estimate(";
    provide(
        aggregate(
                "theta_sketch_agg",
                "A theta sketch of the distinct values, of 2 to the power `lgNomEntries` entries.")
            .example(count + a + ")" + ROWS, "2"),
        "expr lgNomEntries",
        TWELVE);
    provide(
        scalar("theta_sketch_estimate", "The number of distinct values in a theta sketch.")
            .example(count + "theta_sketch_agg(b))" + ROWS, "3"),
        "sketch");
    provide(
        scalar("theta_union", "The union of two theta sketches.")
            .example(count + "theta_union" + both, "4"),
        "first second lgNomEntries",
        TWELVE);
    provide(
        scalar("theta_intersection", "The intersection of two theta sketches.")
            .example(count + "theta_intersection" + both, "1"),
        "first second");
    provide(
        scalar("theta_difference", "What only the first of two theta sketches holds.")
            .example(count + "theta_difference" + both, "1"),
        "first second");
    provide(
        aggregate("theta_union_agg", "The union of theta sketches.")
            .example(count + "theta_union_agg" + many, "2"),
        "sketch lgNomEntries",
        TWELVE);
    provide(
        aggregate("theta_intersection_agg", "The intersection of theta sketches.")
            .example(count + "theta_intersection_agg" + many, "0"),
        "sketch");
  }

  private void declareTuple(String type, String point) {
    String agg = "tuple_sketch_agg_" + type;
    String a = agg + "(a, b)";
    String total = "tuple_sketch_summary_" + type + "(";
    provide(
        aggregate(
                agg,
                "A tuple sketch of the distinct keys, each with the `sum`, `min`, `max` or `alwaysone` of its summaries.")
            .example(total + a + ")" + ROWS, "9" + point),
        "key summary lgNomEntries mode",
        TWELVE,
        SUM);
    provide(
        scalar("tuple_sketch_estimate_" + type, "The number of distinct keys in a tuple sketch.")
            .example("tuple_sketch_estimate_" + type + "(" + a + ")" + ROWS, "2.0"),
        "child");
    provide(
        scalar("tuple_sketch_theta_" + type, "The share of the keys that a tuple sketch has kept.")
            .example("tuple_sketch_theta_" + type + "(" + a + ")" + ROWS, "1.0"),
        "child");
    provide(
        scalar(
                "tuple_sketch_summary_" + type,
                "The summaries that a tuple sketch has kept, combined by a mode.")
            .example(total + a + ", 'max')" + ROWS, "7" + point),
        "child mode",
        SUM);
    for (boolean theta : List.of(false, true)) {
      String end = (theta ? "theta_" : "") + type;
      String both =
          end + "(" + a + ", " + (theta ? "theta_sketch_agg(b)" : agg + "(b, 0)") + "))" + ROWS;
      String of = theta ? " a tuple sketch and a theta sketch" : " two tuple sketches";
      provide(
          scalar("tuple_union_" + end, "The union of" + of + ".")
              .example(total + "tuple_union_" + both, "9" + point),
          "first second lgNomEntries mode",
          TWELVE,
          SUM);
      provide(
          scalar("tuple_intersection_" + end, "The intersection of" + of + ".")
              .example(total + "tuple_intersection_" + both, "7" + point),
          "first second mode",
          SUM);
      provide(
          scalar("tuple_difference_" + end, "What only the first of" + of + " holds.")
              .example(total + "tuple_difference_" + both, "2" + point),
          "first second");
    }
    String many = type + "(s))" + SKETCHES.formatted(a);
    provide(
        aggregate("tuple_union_agg_" + type, "The union of tuple sketches.")
            .example(total + "tuple_union_agg_" + many, "9" + point),
        "child lgNomEntries mode",
        TWELVE,
        SUM);
    provide(
        aggregate("tuple_intersection_agg_" + type, "The intersection of tuple sketches.")
            .example(total + "tuple_intersection_agg_" + many, "0" + point),
        "child mode",
        SUM);
  }

  private void declareKll(String type, String point) {
    String b = "kll_sketch_agg_" + type + "(" + type + "(b))";
    String count = "kll_sketch_get_n_" + type + "(";
    aggregate(
            "kll_sketch_agg_" + type,
            "A KLL sketch of the distribution of numbers; `k`, 200 by default, sets its size.")
        .parameters("expr", "k")
        .example(count + b + ")" + ROWS, "3")
        .resolvedBy(1, 2, SketchFunctions::resolve);
    aggregate(
            "kll_merge_agg_" + type,
            "KLL sketches merged into one, by default with the `k` of the first.")
        .parameters("expr", "k")
        .example(count + "kll_merge_agg_" + type + "(s))" + SKETCHES.formatted(b), "3")
        .resolvedBy(1, 2, SketchFunctions::resolve);
    provide(
        scalar("kll_sketch_merge_" + type, "Two KLL sketches merged into one.")
            .example(count + "kll_sketch_merge_" + type + "(" + b + ", " + b + "))" + ROWS, "6"),
        "left right");
    provide(
        scalar("kll_sketch_get_n_" + type, "How many numbers a KLL sketch has seen.")
            .example(count + b + ")" + ROWS, "3"),
        "sketch");
    provide(
        scalar(
                "kll_sketch_get_quantile_" + type,
                "The number at a rank from 0 to 1 in a KLL sketch, or at each of an array of ranks.")
            .example("kll_sketch_get_quantile_" + type + "(" + b + ", 0.5)" + ROWS, "3" + point),
        "sketch rank");
    provide(
        scalar(
                "kll_sketch_get_rank_" + type,
                "The share of a KLL sketch that is at most a number, or each of an array of numbers.")
            .example(
                "kll_sketch_get_rank_" + type + "(" + b + ", array(1, 4))" + ROWS, "[0.0, 1.0]"),
        "sketch quantile");
    provide(
        scalar("kll_sketch_to_string_" + type, "A description of a KLL sketch.")
            .example(
                "contains(kll_sketch_to_string_" + type + "(" + b + "), 'Kll')" + ROWS, "true"),
        "sketch");
  }

  private void declareTopK() {
    String a = "approx_top_k_accumulate(a)";
    provide(
        aggregate("approx_top_k_accumulate", "A sketch of the most frequent values.")
            .example("approx_top_k_estimate(" + a + ")" + ROWS, "[{2, 2}, {1, 1}]"),
        "expr maxItemsTracked",
        Literal.of(10_000));
    provide(
        aggregate(
                "approx_top_k_combine",
                "Sketches of frequent values merged into one; without `maxItemsTracked` they must agree in it.")
            .example(
                "approx_top_k_estimate(approx_top_k_combine(s))" + SKETCHES.formatted(a),
                "[{2, 2}, {1, 1}]"),
        "state maxItemsTracked",
        Literal.of(-1));
    provide(
        scalar(
                "approx_top_k_estimate",
                "The `k` most frequent values of a sketch, with their counts.")
            .example("approx_top_k_estimate(" + a + ", 1)" + ROWS, "[{2, 2}]"),
        "state k",
        Literal.of(5));
  }

  private static void provide(Declaration function, String parameters, Literal... defaults) {
    String[] names = parameters.split(" ");
    function
        .parameters(names)
        .defaults(defaults)
        .resolvedBy(names.length - defaults.length, names.length, SketchFunctions::resolve);
  }

  private static Expression resolve(Invocation call) {
    SketchLibrary library = Plugins.find(SketchLibrary.class, any -> true);
    if (library == null) {
      throw GeneralErrors.missingPlugin(
          Plugins.missing("sketches", "The function `" + call.name() + "`"));
    }
    return library.resolve(call);
  }
}
