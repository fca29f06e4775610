package dev.glint.benchmarks;

import dev.glint.benchmarks.engine.Assignment;
import dev.glint.benchmarks.engine.Contender;
import dev.glint.benchmarks.engine.Launcher;
import dev.glint.benchmarks.engine.Timing;
import dev.glint.benchmarks.report.MarkdownReport;
import dev.glint.benchmarks.report.SuiteResult;
import dev.glint.benchmarks.report.SvgChart;
import dev.glint.benchmarks.suite.BenchmarkQuery;
import dev.glint.benchmarks.suite.RemoteTables;
import dev.glint.benchmarks.suite.Suite;
import dev.glint.sql.databases.DatabaseServer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code bin/benchmark} command. */
@Command(
    name = "benchmark",
    showDefaultValues = true,
    description =
        "Times Glint beside DuckDB and Spark, and checks its answers. `benchmark kernels` runs JMH instead, and `benchmark python` Python programs.")
public final class BenchmarkCommand implements Callable<Integer> {
  private final Path home = Path.of(System.getProperty("benchmarks.home", ".")).toAbsolutePath();

  @Parameters(
      paramLabel = "SUITE",
      arity = "0..*",
      description =
          "Any of tpch, tpcds, workloads, partitioned, text, variant, orc, delta, iceberg, merge, rdd, typed, jdbc,"
              + " views, startup and remote.")
  private List<Suite> suites = List.copyOf(EnumSet.complementOf(EnumSet.of(Suite.REMOTE)));

  @Option(names = "--engines", split = ",", description = "Any of glint, duckdb and spark.")
  private List<Contender> engines = List.of(Contender.values());

  @Option(
      names = "--scale",
      description = "The TPC scale factor; 1 is also 10 million rows of workloads.")
  private double scale = 1;

  @Option(names = "--passes", description = "How often each suite runs; the best time counts.")
  private int passes = 3;

  @Option(names = "--threads", description = "The threads of each engine.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--heap", description = "The heap of each engine's JVM.")
  private String heap = "8g";

  @Option(names = "--only", description = "A regular expression for the names of the queries.")
  private String only = ".*";

  @Option(names = "--glint-option", description = "An option for Glint's JVM.")
  private List<String> glintOptions = List.of();

  @Option(names = "--data", description = "Where generated data is kept.")
  private Path data = home.resolve("benchmarks/target/data");

  @Option(names = "--output", description = "Where results.md and results.svg go.")
  private Path output = home.resolve("benchmarks/target/results");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this text.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new BenchmarkCommand())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  /** 1 if Glint failed a query, or gave an answer that no other engine gave. */
  @Override
  public Integer call() throws Exception {
    if (passes < 1 || threads < 1 || scale <= 0) {
      System.err.println("The passes, the threads and the scale must be positive.");
      return 2;
    }
    Launcher launcher = new Launcher(home, heap, glintOptions);
    List<SuiteResult> results = new ArrayList<>();
    for (Suite suite : suites) {
      List<BenchmarkQuery> queries =
          suite.queries().stream().filter(query -> query.name().matches(only)).toList();
      if (queries.isEmpty()) {
        continue;
      }
      Map<Contender, List<Timing>> timings = time(suite, queries, launcher);
      if (!timings.isEmpty()) {
        results.add(new SuiteResult(suite.title(), timings));
      }
    }
    if (results.isEmpty()) {
      System.err.println("No query matches " + only + " on those engines.");
      return 2;
    }
    String table = MarkdownReport.of(conditions(), results);
    Files.createDirectories(output);
    Files.writeString(output.resolve("results.md"), table);
    Files.writeString(output.resolve("results.svg"), SvgChart.of(results));
    System.out.print(table);
    return results.stream().allMatch(SuiteResult::glintIsRight) ? 0 : 1;
  }

  private Map<Contender, List<Timing>> time(
      Suite suite, List<BenchmarkQuery> queries, Launcher launcher) throws Exception {
    try (DatabaseServer server = suite == Suite.REMOTE ? DatabaseServer.postgres() : null) {
      List<String> setUp = server == null ? List.of() : RemoteTables.load(server, scale);
      Assignment assignment =
          new Assignment(
              suite.tables(home, data, scale),
              setUp,
              queries,
              passes,
              threads,
              suite == Suite.JDBC);
      Map<Contender, List<Timing>> timings = new LinkedHashMap<>();
      for (Contender engine : engines) {
        if (runs(engine, suite)) {
          System.err.println("Running " + suite.title() + " on " + engine.title());
          timings.put(
              engine,
              suite == Suite.STARTUP
                  ? launcher.timeProcesses(engine, assignment)
                  : launcher.run(engine, assignment));
        }
      }
      return timings;
    }
  }

  private static boolean runs(Contender engine, Suite suite) {
    return switch (engine) {
      case GLINT -> true;
      case DUCKDB ->
          !EnumSet.of(
                  Suite.ORC,
                  Suite.DELTA,
                  Suite.ICEBERG,
                  Suite.MERGE,
                  Suite.RDD,
                  Suite.TYPED,
                  Suite.REMOTE,
                  Suite.VARIANT)
              .contains(suite);
      case SPARK -> suite != Suite.JDBC;
    };
  }

  private String conditions() {
    return String.format(
        Locale.ROOT,
        "Scale %s, %d threads, best of %d passes. JDK %s on %s %s, heap %s.%s",
        BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString(),
        threads,
        passes,
        System.getProperty("java.version"),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        heap,
        glintOptions.isEmpty() ? "" : " Glint ran with `" + String.join(" ", glintOptions) + "`.");
  }
}
