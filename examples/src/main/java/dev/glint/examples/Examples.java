package dev.glint.examples;

import java.util.List;
import java.util.Optional;

/** The catalogue of examples, for {@code glint example NAME}. */
public final class Examples {
  /** A program's {@code main}. */
  public interface Main {
    void run(String[] arguments) throws Exception;
  }

  /** One example. Each runs without arguments. */
  public record Example(String name, String description, Main main) {}

  private static final List<Example> ALL =
      List.of(
          new Example(
              "word-count",
              "The most frequent words of a text. Argument: [FILES]",
              WordCount::main),
          new Example(
              "rdd-basics", "A tour of the RDD operations, with their results.", RddBasics::main),
          new Example(
              "page-rank",
              "PageRank over lines of 'from to'. Arguments: [FILES [ROUNDS]]",
              PageRank::main),
          new Example(
              "dataframe-tour",
              "The DataFrame operations, with their results.",
              DataFrameTour::main),
          new Example(
              "typed-records",
              "Java records as a typed Dataset, with an aggregator.",
              TypedRecords::main),
          new Example(
              "sql-through-jdbc",
              "Creates, fills and queries a table through JDBC.",
              SqlThroughJdbc::main),
          new Example(
              "planning-speed",
              "Times a small query, and long chains of withColumn calls.",
              PlanningSpeed::main),
          new Example(
              "rdd-vs-dataframe",
              "Times five jobs through four APIs, and draws a chart. Arguments: [ROWS [CHART.svg]]",
              dev.glint.examples.comparison.RddVsDataFrame::main));

  private Examples() {}

  public static List<Example> all() {
    return ALL;
  }

  public static Optional<Example> named(String name) {
    return ALL.stream().filter(example -> example.name().equals(name)).findFirst();
  }
}
