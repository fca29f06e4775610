package dev.glint.benchmarks.suite;

import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Queries, and the tables that they read. */
public enum Suite {
  TPCH("TPC-H"),
  TPCDS("TPC-DS"),
  WORKLOADS("Group-by, join and window"),
  PARTITIONED("Partitioned folders"),
  TEXT("CSV, JSON and text functions"),
  VARIANT("Paths into variants"),
  ORC("ORC beside Parquet"),
  DELTA("TPC-H on Delta Lake"),
  ICEBERG("TPC-H on Iceberg"),
  MERGE("MERGE into Delta Lake"),
  RDD("RDD jobs"),
  TYPED("Typed Datasets"),
  JDBC("JDBC"),
  VIEWS("Materialized views"),
  REMOTE("Tables in PostgreSQL"),
  STARTUP("Start-up");

  private final String title;

  Suite(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public List<BenchmarkQuery> queries() {
    return switch (this) {
      case MERGE -> LakeData.merge();
      case TPCH, DELTA, ICEBERG -> BenchmarkQuery.numberedIn("tpch", 22);
      case TPCDS -> BenchmarkQuery.numberedIn("tpcds", 99);
      case WORKLOADS, VIEWS, PARTITIONED, TEXT, VARIANT, REMOTE, STARTUP ->
          BenchmarkQuery.listedIn(key() + ".sql");
      case ORC -> OrcData.scans();
      case RDD -> jobs("word-count group join sort distinct");
      case TYPED ->
          jobs(
              "filter-map-filter flat-map map-groups reduce-groups aggregator udf to-rdd-and-back");
      case JDBC ->
          jobs(
              "arrow-batches fetch-numbers fetch-text fetch-money-and-times small-query look-up"
                  + " look-up-in-file insert-in-memory insert-on-disk");
    };
  }

  private static List<BenchmarkQuery> jobs(String names) {
    return Stream.of(names.split(" ")).map(job -> new BenchmarkQuery(job, "")).toList();
  }

  /** The files and folders, each named after its table. They are generated on first use. */
  public List<String> tables(Path home, Path data, double scale) throws IOException, SQLException {
    if (this == VIEWS) {
      return WORKLOADS.tables(home, data, scale);
    } else if (this == REMOTE) {
      return List.of();
    }
    Path folder = data.resolve(key() + (this == STARTUP ? "" : "-" + scale));
    if (!Files.isDirectory(folder)) {
      System.err.println("Generating " + folder);
      // An interrupted run must not leave a folder that looks whole.
      Path draft = data.resolve(folder.getFileName() + ".draft");
      if (Files.isSymbolicLink(draft)) {
        Files.delete(draft);
      }
      Files.createDirectories(draft);
      try (TableWriter writer = new TableWriter(draft)) {
        generate(writer, scale);
      }
      if (this == ORC) {
        OrcData.convert(home, draft);
      } else if (this == DELTA || this == MERGE) {
        LakeData.convert(home, draft, "delta", this == MERGE);
      } else if (this == ICEBERG) {
        LakeData.convert(home, draft, "iceberg", false);
      }
      Files.move(draft, folder);
      if (this == ICEBERG) {
        // Iceberg's metadata has absolute paths, which Spark follows.
        Files.createSymbolicLink(draft, folder.getFileName());
      }
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.toAbsolutePath().toString()).sorted().toList();
    }
  }

  private void generate(TableWriter writer, double scale) throws IOException, SQLException {
    switch (this) {
      case TPCH, DELTA, ICEBERG -> TpchData.write(writer, scale);
      case ORC, MERGE -> TpchData.write(writer, TpchTable.LINE_ITEM, scale);
      case TPCDS -> TpcdsData.write(writer, scale);
      case WORKLOADS, VIEWS, PARTITIONED -> select(writer, 10_000_000 * scale);
      case RDD, TYPED, TEXT -> select(writer, 3_000_000 * scale);
      case VARIANT -> select(writer, 1_000_000 * scale);
      case JDBC -> select(writer, 5_000_000 * scale);
      case STARTUP -> select(writer, 1000);
      case REMOTE -> throw new IllegalStateException("Its tables are no files.");
    }
  }

  private void select(TableWriter writer, double rows) throws SQLException {
    for (BenchmarkQuery table : BenchmarkQuery.listedIn(key() + "-tables.sql")) {
      writer.write(
          table.name(), table.sql().replace(":rows", Long.toString(Math.max(1000, (long) rows))));
    }
  }

  private String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
