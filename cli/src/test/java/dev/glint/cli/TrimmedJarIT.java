package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs, from the finished jar, the parts of Calcite that only some queries load. */
class TrimmedJarIT {
  private static final String TABLES =
      """
      CREATE TABLE t AS SELECT int(id) k, int(id % 3) g, int(id % 2) h FROM range(12);
      CREATE TABLE u AS SELECT int(id) k, id * 10 v FROM range(4);
      """;

  @TempDir Path folder;

  @Test
  void stockRules() throws Exception {
    assertThat(
            run(
                """
                SELECT count(v) a FROM t LEFT JOIN (SELECT * FROM u WHERE false) USING (k);
                SELECT max(n) b FROM (SELECT g, sum(n) n FROM (SELECT g, count(*) n FROM t GROUP BY g) GROUP BY g);
                SELECT g, sum(n) c FROM (SELECT g, h, count(*) n FROM t GROUP BY g, h) GROUP BY g ORDER BY g LIMIT 1;
                SELECT count(DISTINCT g) d FROM t LEFT JOIN u USING (k);
                SELECT v e FROM t LEFT JOIN u USING (k) ORDER BY k LIMIT 1 OFFSET 2;
                SELECT k f FROM t UNION ALL SELECT k FROM u ORDER BY f DESC LIMIT 1;
                SELECT count(*) i FROM t ORDER BY i;
                SELECT k j FROM t WHERE g = 1 ORDER BY g, k DESC LIMIT 1;
                """))
        .containsSubsequence(
            "a", "0", "b", "4", "g,c", "0,4", "d", "3", "e", "20", "f", "11", "i", "12", "j", "10");
  }

  @Test
  void theCostBasedPlanner() throws Exception {
    List<String> lines =
        run(
            """
            CREATE MATERIALIZED VIEW totals AS SELECT g, sum(k) s FROM t GROUP BY g;
            SELECT sum(k) total FROM t;
            EXPLAIN SELECT sum(k) FROM t;
            """);
    assertThat(lines).containsSubsequence("total", "66").anyMatch(line -> line.contains("totals"));
  }

  @Test
  void anotherDatabase() throws Exception {
    assertThat(
            run(
                """
                CREATE TEMP VIEW r USING jdbc OPTIONS (url "jdbc:h2:mem:r;DB_CLOSE_DELAY=-1;INIT=CREATE TABLE IF NOT EXISTS n AS SELECT CAST(x AS INT) k, CAST(x % 3 AS INT) g, DATE '2024-01-01' d, 'a' s FROM SYSTEM_RANGE(1, 9000)", dbtable 'n');
                SELECT a.g, count(*) n, sum(b.k) s FROM r a JOIN r b ON a.k = b.k
                WHERE a.k <= 6 AND a.d > DATE '2020-01-01' AND a.s IN ('a', 'b') GROUP BY a.g ORDER BY a.g LIMIT 1;
                """))
        .contains("0,2,9");
  }

  private List<String> run(String statements) throws Exception {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dspark.sql.warehouse.dir=:memory:",
                "-jar",
                "target/glint.jar",
                "sql",
                "--jars",
                System.getProperty("driver.jar"),
                "--format",
                "csv",
                TABLES + statements)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the command ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as("%s", Files.readString(log)).isZero();
    return Files.readString(log).toLowerCase(Locale.ROOT).lines().toList();
  }
}
