package dev.glint.iceberg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Glint and Spark, in its own process, take turns on the same tables. Maven fetches Spark. */
@Tag("servers")
class SparkInteropTest extends IcebergTestBase {
  private static final Path PEER = Path.of("src/test/spark");

  private BufferedReader answers;
  private Writer questions;

  @Test
  void eachReadsWhatTheOtherWrote() throws Exception {
    Process spark = startSpark();
    try (RestServer server = new RestServer(folder.resolve("rest"))) {
      answers = spark.inputReader(UTF_8);
      questions = spark.outputWriter(UTF_8);
      types();
      for (int version = 2; version <= 3; version++) {
        changes("lake.db.v" + version, version);
      }
      declare("c", "type", "rest", "uri", server.uri(), "token", RestServer.TOKEN);
      spark(
          "SET spark.sql.catalog.c=" + SPARK_CATALOG,
          "SET spark.sql.catalog.c.type=rest",
          "SET spark.sql.catalog.c.uri=" + server.uri(),
          "SET `spark.sql.catalog.c.io-impl`=org.apache.iceberg.hadoop.HadoopFileIO",
          "SET `spark.sql.catalog.c.cache-enabled`=false",
          "SET spark.sql.catalog.c.token=" + RestServer.TOKEN,
          "CREATE NAMESPACE c.db",
          "CREATE TABLE c.db.t AS SELECT 1 AS id");
      race("c.db.t");
    } finally {
      spark.destroyForcibly().waitFor();
    }
  }

  private void types() throws IOException {
    String rows = IcebergTablesTest.ALL_TYPES;
    run(
        "CREATE TABLE lake.db.types PARTITIONED BY (b, d3, years(day), hours(ts), bucket(4, d30), truncate(2, s)) AS "
            + rows);
    spark("INSERT INTO lake.db.types " + rows);
    agree("TABLE lake.db.types");
    // Both put a row into the same partition, and give its file the same bounds.
    assertThat(spark("SELECT count(DISTINCT partition) FROM lake.db.types.files")).isEqualTo("{2}");
    for (String column : "i8 i64 f d17 d30 s bin day ts ntz".split(" ")) {
      check(
          "SELECT count(DISTINCT readable_metrics."
              + column
              + ".lower_bound, readable_metrics."
              + column
              + ".upper_bound) FROM lake.db.types.files",
          "{1}");
    }
    assertThat(
            spark(
                "SELECT id FROM lake.db.types WHERE s = 'é/a b+%' AND ts < '1970-01-01' AND d30 > 1 AND st.x = 1 AND isnan(d)"))
        .isEqualTo("{1} {1}");
  }

  private void changes(String table, int version) throws IOException {
    run(
        "CREATE TABLE "
            + table
            + " (id INT NOT NULL, k STRING) PARTITIONED BY (bucket(2, id)) TBLPROPERTIES ('format-version' = '"
            + version
            + "', 'write.delete.mode' = 'merge-on-read', 'write.update.mode' = 'merge-on-read')",
        "INSERT INTO " + table + " SELECT id, 'glint' FROM range(20)");
    spark(
        "DELETE FROM " + table + " WHERE id % 5 = 0",
        "UPDATE " + table + " SET k = 'spark' WHERE id = 7",
        "ALTER TABLE " + table + " RENAME COLUMN k TO name");
    assertThat(number("SELECT count(*) FROM " + table + ".delete_files")).isPositive();
    agree("TABLE " + table);
    run(
        "ALTER TABLE " + table + " CREATE TAG before",
        "ALTER TABLE " + table + " ADD COLUMN n BIGINT",
        "ALTER TABLE " + table + " ADD PARTITION FIELD name",
        "MERGE INTO "
            + table
            + " t USING VALUES (1), (5) s(id) ON t.id = s.id WHEN MATCHED THEN UPDATE SET n = 1 WHEN NOT MATCHED THEN INSERT (id) VALUES (s.id)");
    assertThat(spark("SELECT count(*), sum(id), sum(n) FROM " + table)).isEqualTo("{17, 165, 1}");
    agree("TABLE " + table);
    agree("SELECT * FROM " + table + " VERSION AS OF 'before'");
    if (version == 2) {
      spark("DELETE FROM " + table + " WHERE id = 2");
      run(
          "CALL lake.system.rewrite_data_files(table => '"
              + table
              + "', options => map('rewrite-all', 'true'))");
      assertThat(spark("SELECT count(*), sum(id) FROM " + table)).isEqualTo("{16, 163}");
    }
  }

  private void race(String table) throws IOException {
    run(
        "ALTER TABLE "
            + table
            + " SET TBLPROPERTIES ('commit.retry.num-retries' = '30', 'commit.retry.min-wait-ms' = '1')");
    AtomicBoolean over = new AtomicBoolean();
    CompletableFuture<Integer> appends =
        CompletableFuture.supplyAsync(
            () -> {
              int count = 0;
              for (; !over.get() && count < 30; count++) {
                run("INSERT INTO " + table + " VALUES (2)");
              }
              return count;
            },
            work -> new Thread(work).start());
    for (int i = 0; i < 4; i++) {
      spark("INSERT INTO " + table + " VALUES (1)");
    }
    over.set(true);
    String expected = "{5, " + appends.join() + "}";
    String counts = "SELECT count_if(id = 1), count_if(id = 2) FROM " + table;
    check(counts, expected);
    assertThat(spark(counts)).isEqualTo(expected);
  }

  private void agree(String query) throws IOException {
    check(query, spark(query));
  }

  /** The rows of the last statement. */
  private String spark(String... statements) throws IOException {
    String answer = "";
    for (String statement : statements) {
      questions.write(statement.replace('\n', ' ') + "\n");
      questions.flush();
      answer = answers.readLine();
      assertThat(answer).as(statement).startsWith("ok ");
    }
    return answer.substring("ok ".length());
  }

  private Process startSpark() throws Exception {
    Path jars = folder.resolve("classpath");
    Process maven =
        new ProcessBuilder(
                "mvn",
                "-q",
                "-B",
                "-f",
                PEER.resolve("pom.xml").toString(),
                "dependency:build-classpath",
                "-Dmdep.outputFile=" + jars)
            .redirectErrorStream(true)
            .start();
    String output = new String(maven.getInputStream().readAllBytes(), UTF_8);
    assertThat(maven.waitFor()).as(output).isZero();

    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8"));
    for (String name :
        "java.lang java.lang.invoke java.nio java.util sun.nio.ch sun.util.calendar".split(" ")) {
      command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
    }
    command.addAll(
        List.of(
            "-cp",
            Files.readString(jars),
            PEER.resolve("SparkShell.java").toString(),
            folder.toString()));
    return new ProcessBuilder(command).redirectError(folder.resolve("spark.log").toFile()).start();
  }
}
