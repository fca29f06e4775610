package dev.glint.examples.comparison;

import static java.util.Objects.requireNonNull;

import dev.glint.rdd.Tuple2;
import dev.glint.sql.GlintSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Times the five jobs through the four APIs, checks that their answers agree, and draws the times.
 */
public final class RddVsDataFrame {
  private static final int DEFAULT_ROWS = 1_000_000;
  private static final int WARM_UP_RUNS = 2;
  private static final int TIMED_RUNS = 3;
  private static final List<String> APIS = List.of("RDD", "Dataset", "DataFrame", "SQL");

  private RddVsDataFrame() {}

  public static void main(String[] args) throws IOException {
    if (args.length > 2 || args.length > 0 && !args[0].matches("[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException(
          "The arguments are [ROWS [CHART.svg]], where ROWS is a number such as 1000000.");
    }
    int rows = args.length > 0 ? Integer.parseInt(args[0]) : DEFAULT_ROWS;
    Path chart = Path.of(args.length > 1 ? args[1] : "rdd-vs-dataframe.svg");
    Map<String, Function<ComparedJobs, List<Tuple2<String, Long>>>> jobs = new LinkedHashMap<>();
    jobs.put("word count", ComparedJobs::wordCount);
    jobs.put("filter and sum", ComparedJobs::filterAndSum);
    jobs.put("group by", ComparedJobs::groupBy);
    jobs.put("join", ComparedJobs::join);
    jobs.put("top 3 of groups", ComparedJobs::topThree);

    try (GlintSession session = GlintSession.builder().getOrCreate()) {
      Shop shop = Shop.generate(session, rows);
      List<ComparedJobs> apis =
          List.of(
              new RddJobs(shop), new DatasetJobs(shop), new DataFrameJobs(shop), new SqlJobs(shop));
      String title =
          String.format(
              Locale.ROOT,
              "%,d cached rows, %d threads, best of %d runs",
              rows,
              session.context().defaultParallelism(),
              TIMED_RUNS);
      System.out.printf(
          "%s; in brackets, the speed as a multiple of the RDD's%n%n%-16s", title, "");
      APIS.forEach(api -> System.out.printf("%20s", api));
      System.out.println();

      // Every job warms up before any is timed, as shared code is slower once it has seen them all.
      jobs.forEach((name, job) -> warmUpAndCheck(name, job, apis));
      Map<String, double[]> millis = new LinkedHashMap<>();
      jobs.forEach(
          (name, job) ->
              millis.put(
                  name,
                  apis.stream().mapToDouble(api -> bestMillis(() -> job.apply(api))).toArray()));
      millis.forEach(RddVsDataFrame::print);

      Files.writeString(chart, BarChart.svg(title, APIS, millis));
      System.out.printf("%nAll four APIs gave the same answers. The chart is in %s%n", chart);
    }
  }

  private static void warmUpAndCheck(
      String name,
      Function<ComparedJobs, List<Tuple2<String, Long>>> job,
      List<ComparedJobs> apis) {
    Set<List<String>> answers = new HashSet<>();
    for (int run = 0; run < WARM_UP_RUNS; run++) {
      apis.forEach(
          api -> answers.add(job.apply(api).stream().map(Tuple2::toString).sorted().toList()));
    }
    if (answers.size() != 1) {
      throw new IllegalStateException("The APIs disagree on the job '" + name + "'.");
    }
  }

  private static double bestMillis(Supplier<?> job) {
    long best = Long.MAX_VALUE;
    for (int run = 0; run < TIMED_RUNS; run++) {
      long start = System.nanoTime();
      requireNonNull(job.get());
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e6;
  }

  private static void print(String job, double[] millis) {
    System.out.printf("%-16s", job);
    for (double time : millis) {
      System.out.printf(
          "%20s", String.format(Locale.ROOT, "%.1f ms (%.1fx)", time, millis[0] / time));
    }
    System.out.println();
  }
}
