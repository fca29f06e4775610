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

      List<Shape> shapes =
          List.of(
              new Shape("replacing one column", i -> "c0", i -> col("c0").plus(1)),
              new Shape("adding columns", i -> "c" + i, i -> col("c0").plus(i)),
              new Shape(
                  "adding each from the last", i -> "c" + i, i -> col("c" + (i - 1)).plus(1)));
      // A shape that the JIT has not seen makes it start over, so all are seen before any is timed.
      for (Shape shape : shapes) {
        medianMillis(() -> shape.chain(frame, 100));
        medianMillis(() -> shape.chain(frame, 1000));
      }
      shapes.forEach(shape -> compare(shape, frame));
    }
  }

  /** The name and the value that each call of a chain gives, by its number. */
  private record Shape(String title, IntFunction<String> name, IntFunction<Column> value) {
    Dataset<Row> chain(Dataset<Row> start, int length) {
      Dataset<Row> frame = start;
      for (int i = 1; i <= length; i++) {
        frame = frame.withColumn(name.apply(i), value.apply(i));
      }
      return frame;
    }
  }

  private static void compare(Shape shape, Dataset<Row> start) {
    double thousand = medianMillis(() -> shape.chain(start, 1000));
    double hundred = medianMillis(() -> shape.chain(start, 100));
    System.out.printf(
        Locale.ROOT,
        "withColumn, %s: 100 calls %.1f ms, 1,000 calls %.1f ms (%.0fx)%n",
        shape.title(),
        hundred,
        thousand,
        thousand / hundred);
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
