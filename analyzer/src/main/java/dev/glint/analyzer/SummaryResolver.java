package dev.glint.analyzer;

import static dev.glint.analyzer.RewriteInput.cast;

import dev.glint.parser.SqlParser;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Resolves {@code summary} and {@code describe}: one pass that aggregates, then a row for each
 * statistic.
 */
final class SummaryResolver {
  private static final int PERCENTILE_ACCURACY = 10_000;
  private static final List<String> DESCRIBED = List.of("count", "mean", "stddev", "min", "max");
  private static final List<String> SUMMARIZED =
      List.of("count", "mean", "stddev", "min", "25%", "50%", "75%", "max");

  private SummaryResolver() {}

  static Rowset describe(RewriteInput input, List<String> columns) {
    return summary(
        columns.isEmpty()
            ? input
            : new RewriteInput(
                input.select(Lists.map(columns, SqlParser::columnOrStar)), input.context()),
        DESCRIBED);
  }

  static Rowset summary(RewriteInput input, List<String> statistics) {
    List<ScopeColumn> columns =
        input.columns().stream()
            .filter(column -> Kind.of(column.type()).isNumeric() || isText(column))
            .toList();
    List<Expr> rows = new ArrayList<>();
    for (String statistic : statistics.isEmpty() ? SUMMARIZED : statistics) {
      List<Expr> cells = new ArrayList<>(List.of(Expr.Literal.of(statistic)));
      for (ScopeColumn column : columns) {
        Expr value = input.reference(column);
        Expr number =
            isText(column) ? new Expr.Cast(value, DataTypes.DoubleType, true, null) : value;
        cells.add(cast(compute(statistic, value, number), DataTypes.StringType));
      }
      rows.add(new Call("struct", cells, null));
    }
    Relation packed =
        RewriteInput.aggregate(
            input.relation(), List.of(), new Expr.Alias(new Call("array", rows, null), "rows"));
    return input
        .resolve(
            new Relation.Select(packed, List.of(Call.of("inline_outer", Expr.Name.of("rows")))))
        .renamed(Lists.concat(List.of("summary"), Lists.map(columns, ScopeColumn::name)));
  }

  private static boolean isText(ScopeColumn column) {
    return Kind.of(column.type()) == Kind.STRING;
  }

  private static Expr compute(String statistic, Expr value, Expr number) {
    return switch (statistic.toLowerCase(Locale.ROOT)) {
      case "count", "approx_count_distinct", "min", "max" -> Call.of(statistic, value);
      case "count_distinct" -> new Call("count", List.of(value), CallModifiers.DISTINCT, null);
      case "mean", "stddev" -> Call.of(statistic, number);
      default ->
          Call.of(
              "percentile_approx",
              number,
              Expr.Literal.of(fraction(statistic)),
              Expr.Literal.of(PERCENTILE_ACCURACY));
    };
  }

  private static double fraction(String percentage) {
    double percent =
        percentage.matches("\\d+(\\.\\d+)?%")
            ? Double.parseDouble(percentage.replace("%", ""))
            : Double.NaN;
    if (!(percent <= 100)) {
      throw new IllegalArgumentException(
          "There is no statistic '"
              + percentage
              + "'. Use count, count_distinct, approx_count_distinct, mean, stddev, min, max, or a percentile from 0% to 100%.");
    }
    return percent / 100;
  }
}
