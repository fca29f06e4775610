package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The all-in-one jar keeps the parts of Calcite that write SQL, which it finds by reflection. */
class RemoteStatementIT {
  private static final String SCRIPT =
      """
      CREATE TEMPORARY VIEW t USING jdbc OPTIONS (
        url 'jdbc:h2:mem:', dbtable 't',
        sessionInitStatement 'CREATE TABLE t (n INT PRIMARY KEY) AS SELECT x FROM SYSTEM_RANGE(1, 99)');
      CREATE TEMPORARY VIEW q AS
        SELECT a.n > 9 AS large, sum(b.n) AS total FROM t a JOIN t b USING (n) WHERE a.n <> 1
        GROUP BY 1 ORDER BY 2 LIMIT 1;
      EXPLAIN SELECT * FROM q;
      SELECT * FROM q;
      """;

  @Test
  @Timeout(180)
  void aJoinWithGroupByIsOneStatement() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String warehouse = "-Dspark.sql.warehouse.dir=:memory:";
    String driver = System.getProperty("driver.jar");
    Process process =
        new ProcessBuilder(
                java, warehouse, "-jar", "target/glint.jar", "sql", "--jars", driver, SCRIPT)
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .containsSubsequence("{SELECT ", " INNER JOIN ", " GROUP BY ", " FETCH ", "false", "44");
    } finally {
      process.destroyForcibly();
    }
  }
}
