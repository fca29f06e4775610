package dev.glint.examples;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.sum;

import dev.glint.sql.Column;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.RowFactory;
import dev.glint.sql.types.StructType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Times what a query costs apart from its data: on ten rows, from the first call to the collected
 * result.
 */
public final class PlanningSpeed {
  private static final Duration TIME_FOR_EACH = Duration.ofSeconds(2);

  private PlanningSpeed() {}

  public static void main(String[] args) {
    try (GlintSession session = GlintSession.builder().getOrCreate()) {
      List<Row> rows =
          IntStream.range(0, 10).mapToObj(i -> RowFactory.create(i, "g" + i % 3)).toList();
      Dataset<Row> frame = session.createDataFrame(rows, StructType.fromDDL("c0 INT, g STRING"));
      Supplier<Dataset<Row>> small =
          () -> frame.where(col("c0").gt(1)).groupBy("g").agg(sum("c0")).orderBy("g");
      medianMillis(small);
      medianMillis(small);
      System.out.printf(Locale.ROOT, "filter, group and sort: %.2f ms%n", medianMillis(small));

      compare("replacing one column", frame, i -> "c0", i -> col("c0").plus(1));
      compare("adding columns", frame, i -> "c" + i, i -> col("c0").plus(i));
      compare("adding each from the last", frame, i -> "c" + i, i -> col("c" + (i - 1)).plus(1));
    }
  }

  private static void compare(
      String title, Dataset<Row> start, IntFunction<String> name, IntFunction<Column> value) {
    double thousand = medianMillis(() -> chain(start, 1000, name, value));
    double hundred = medianMillis(() -> chain(start, 100, name, value));
    System.out.printf(
        Locale.ROOT,
        "withColumn, %s: 100 calls %.1f ms, 1,000 calls %.1f ms (%.0fx)%n",
        title,
        hundred,
        thousand,
        thousand / hundred);
  }

  private static Dataset<Row> chain(
      Dataset<Row> start, int length, IntFunction<String> name, IntFunction<Column> value) {
    Dataset<Row> frame = start;
    for (int i = 1; i <= length; i++) {
      frame = frame.withColumn(name.apply(i), value.apply(i));
    }
    return frame;
  }

  /** Of the later half of the runs; the others warm the JVM up. */
  private static double medianMillis(Supplier<Dataset<Row>> query) {
    List<Long> times = new ArrayList<>();
    for (long end = System.nanoTime() + TIME_FOR_EACH.toNanos();
        times.isEmpty() || System.nanoTime() < end; ) {
      long start = System.nanoTime();
      query.get().collectAsList();
      times.add(System.nanoTime() - start);
    }
    List<Long> later = times.stream().skip(times.size() / 2).sorted().toList();
    return later.get(later.size() / 2) / 1e6;
  }
}
