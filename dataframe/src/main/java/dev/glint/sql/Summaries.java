package dev.glint.sql;

import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The query behind {@code describe} and {@code summary}: one pass that aggregates, and a row for
 * each statistic.
 */
final class Summaries {
  private static final int PERCENTILE_ACCURACY = 10_000;

  private Summaries() {}

  static Dataset<Row> of(Dataset<Row> input, List<String> statistics) {
    StructType schema = input.schema();
    int[] positions =
        IntStream.range(0, schema.size())
            .filter(
                i ->
                    Kind.of(schema.apply(i).dataType()).isNumeric()
                        || Kind.of(schema.apply(i).dataType()) == Kind.STRING)
            .toArray();
    List<Column> rows = new ArrayList<>();
    for (String statistic : statistics) {
      List<Column> cells = new ArrayList<>(List.of(functions.lit(statistic)));
      for (int position : positions) {
        Column column = input.columnAt(position);
        boolean text = Kind.of(schema.apply(position).dataType()) == Kind.STRING;
        cells.add(
            compute(statistic, column, text ? column.try_cast(DataTypes.DoubleType) : column)
                .cast(DataTypes.StringType));
      }
      rows.add(Column.function("struct", cells.toArray()));
    }
    String[] names =
        Dataset.prepend(
            "summary",
            Arrays.stream(positions).mapToObj(i -> schema.apply(i).name()).toArray(String[]::new));
    return input
        .agg(Column.function("array", rows.toArray()).as("rows"))
        .select(Column.function("inline_outer", new Column("rows")))
        .toDF(names);
  }

  private static Column compute(String statistic, Column column, Column number) {
    return switch (statistic.toLowerCase(Locale.ROOT)) {
      case "count", "approx_count_distinct", "min", "max" -> Column.function(statistic, column);
      case "count_distinct" -> functions.count_distinct(column);
      case "mean", "stddev" -> Column.function(statistic, number);
      default ->
          Column.function("percentile_approx", number, fraction(statistic), PERCENTILE_ACCURACY);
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
