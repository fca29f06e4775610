package dev.glint.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** TPC-H's line items in Parquet and in ORC, and a full scan of each. */
final class OrcData {
  /** Reads every value, since no statistics hold these answers. */
  private static final String SCAN =
      """
      SELECT sum(l_orderkey), sum(l_partkey), sum(l_suppkey), sum(l_linenumber), sum(l_quantity),
        sum(l_extendedprice), sum(l_discount), sum(l_tax), sum(unix_date(l_shipdate)),
        sum(unix_date(l_commitdate)), sum(unix_date(l_receiptdate)), sum(octet_length(l_returnflag)),
        sum(octet_length(l_linestatus)), sum(octet_length(l_shipinstruct)),
        sum(octet_length(l_shipmode)), sum(octet_length(l_comment))
      FROM\s""";

  private OrcData() {}

  static List<BenchmarkQuery> scans() {
    return List.of(
        new BenchmarkQuery("parquet-snappy", SCAN + "lineitem"),
        new BenchmarkQuery("orc-snappy", SCAN + "snappy"),
        new BenchmarkQuery("orc-zstd", SCAN + "zstd"));
  }

  /** DuckDB has no ORC, so the {@code glint} command writes it, with ORC's own library. */
  static void convert(Path home, Path folder) throws IOException {
    for (String codec : List.of("snappy", "zstd")) {
      String script =
          "SET spark.sql.orc.compression.codec = " + codec + "; FROM 'lineitem.parquet'";
      GlintScripts.run(home, folder, "--output", codec + ".orc", script);
    }
  }
}
