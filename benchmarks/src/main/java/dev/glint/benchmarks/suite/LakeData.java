package dev.glint.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** TPC-H's tables in a table format, and a MERGE into its line items. */
final class LakeData {
  /** A hundredth of the rows, from all over the table. A fifth of them are new. */
  private static final String CHANGES =
      """
    SELECT if(l_orderkey % 5 = 0, -l_orderkey, l_orderkey) AS l_orderkey, l_quantity + 1 AS l_quantity,
      * EXCEPT (l_orderkey, l_quantity)
    FROM 'lineitem.parquet' WHERE pmod(hash(l_orderkey, l_linenumber), 100) = 0""";

  /** The codec of the Parquet files that it is compared with. Iceberg's own default is zstd. */
  private static final String SNAPPY =
      "TBLPROPERTIES ('write.parquet.compression-codec' = 'snappy')";

  private LakeData() {}

  static List<BenchmarkQuery> merge() {
    return List.of(
        new BenchmarkQuery(
            "merge",
            """
      MERGE INTO :lineitem t USING changes s
      ON t.l_orderkey = s.l_orderkey AND t.l_linenumber = s.l_linenumber
      WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *
      -- check:
      SELECT count(*), sum(l_orderkey), sum(l_quantity) FROM :lineitem"""));
  }

  /** Turns each Parquet file of a folder into a table, and adds the changes if they are wanted. */
  static void convert(Path home, Path folder, String format, boolean withChanges)
      throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.toList();
    }
    if (withChanges) {
      GlintScripts.run(home, folder, "--output", "changes.parquet", CHANGES);
    }
    StringBuilder script = new StringBuilder();
    for (Path file : files) {
      String table = file.getFileName().toString().replace(".parquet", "");
      script.append(
          "CREATE TABLE %1$s.`./%2$s.%1$s` %3$s AS FROM '%2$s.parquet';"
              .formatted(format, table, format.equals("iceberg") ? SNAPPY : ""));
    }
    GlintScripts.run(home, folder, script.toString());
    for (Path file : files) {
      Files.delete(file);
    }
  }
}
