package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.script.SessionClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that a query rules out hold garbage, so that opening one fails the query. */
class PartitionPruningTest {
  /** Three rows a day, with 0, 1 and 2 in n. */
  private static final String DAYS =
      "SELECT id % 3 AS n, DATE '2023-12-29' + CAST(id DIV 3 AS INT) AS day FROM range(18)";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "year(day) = 2024; .*2024.*; 9",
        "year(day) = 2024 AND n > 0 AND dayofmonth(day) <> 2; .*01-0[13]; 4",
        "CAST(day AS STRING) LIKE '%-3_'; .*12-3.; 6",
        "(day = DATE '2023-12-30' AND n = 1) OR (month(day) = 1 AND n = 2); .*(30|01-0.); 4",
        "dayofmonth(day) <> 1 AND 30 DIV (dayofmonth(day) - 1) = 15; .*01-03; 3",
        "day IN (SELECT DATE '2023-12-29' + CAST(id * 5 AS INT) FROM range(2)); .*(29|03); 6",
        "day = (SELECT min(d) FROM VALUES DATE '2024-01-02' AS v(d)); .*01-02; 3",
        "day > (SELECT DATE '2023-12-29' + CAST(max(id) AS INT) FROM range(5)); .*01-0[23]; 3",
        "EXISTS (SELECT 1 FROM range(2, 4) WHERE dayofmonth(day) <= id AND dayofmonth(day) >= id - 0); .*01-0[23]; 6",
        "dayofmonth(day) IN (SELECT id * 29 + 1 FROM range(2)); .*(30|01-01); 6",
        "(year(day), dayofmonth(day)) IN (SELECT 2023 + id, 30 - 28 * id FROM range(2)); .*(30|01-02); 6",
      })
  void opensOnlyTheFoldersThatAConditionAllows(String condition, String readable, long rows)
      throws Exception {
    try (SessionClient client = new SessionClient(Map.of())) {
      create(client, DAYS, "day", readable);
      assertThat(answer(client, "SELECT count(n + 1) FROM t WHERE " + condition))
          .isEqualTo("[[" + rows + "]]");
      assertThatThrownBy(() -> client.run("SELECT sum(n) FROM t"))
          .hasMessageContaining("FAILED_READ_FILE");
    }
  }

  /** With no room for a shared table, the join is shuffled. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "1"})
  void opensOnlyTheFoldersThatAJoinHasKeysFor(String spillBytes) throws Exception {
    try (SessionClient client = new SessionClient(Map.of("glint.sql.spillBytes", spillBytes))) {
      create(
          client,
          "SELECT id AS n, nullif('k' || id % 5, 'k2') AS k FROM range(600000)",
          "k",
          "k=k[04]");
      // Many keys that no folder has lie between the two that one does.
      String keys =
          "SELECT CASE id WHEN 7 THEN 'k0' WHEN 8 THEN NULL WHEN 19999 THEN 'k4' ELSE 'k1' || id END AS k FROM range(20000)";
      assertThat(
              answer(
                  client,
                  "SELECT k, count(n) FROM t JOIN (" + keys + ") USING (k) GROUP BY k ORDER BY k"))
          .isEqualTo("[[k0, 120000], [k4, 120000]]");
    }
  }

  @Test
  void aDistinctWithALimitStopsEarly() throws Exception {
    try (SessionClient client = new SessionClient(Map.of())) {
      for (int tasks : List.of(1, 3)) {
        assertThat(
                answer(
                    client,
                    "SELECT count(*), count(DISTINCT n) FROM (SELECT DISTINCT id % 50 AS n FROM range(0, 1000000000000, 1, "
                        + tasks
                        + ") LIMIT 7 OFFSET 40)"))
            .isEqualTo("[[7, 7]]");
      }
    }
  }

  @Test
  void keepsTheFoldersThatAnOuterJoinOrANullKeyNeeds() throws Exception {
    try (SessionClient client = new SessionClient(Map.of())) {
      create(client, "SELECT id AS n, nullif(id % 4, 0) AS k FROM range(400)", "k", ".*");
      String keys = "(SELECT id * 9 + 1 AS j FROM range(2))";
      assertThat(answer(client, "SELECT count(*), count(j) FROM t LEFT JOIN " + keys + " ON k = j"))
          .isEqualTo("[[400, 100]]");
      assertThat(answer(client, "SELECT count(*) FROM t JOIN " + keys + " ON coalesce(k, 10) = j"))
          .isEqualTo("[[200]]");
      assertThat(answer(client, "SELECT count(*) FROM t JOIN " + keys + " ON k <=> nullif(j, 10)"))
          .isEqualTo("[[200]]");
      assertThat(answer(client, "SELECT count(*), count(j) FROM t LEFT JOIN " + keys + " ON k > j"))
          .isEqualTo("[[400, 200]]");
      assertThat(answer(client, "SELECT count(*) FROM t JOIN " + keys + " ON n <= nullif(j, 1)"))
          .isEqualTo("[[11]]");
      assertThat(answer(client, "SELECT count(*) FROM t WHERE n < 0 AND 1 / (k - 1) > 0"))
          .isEqualTo("[[0]]");
    }
  }

  @Test
  void estimatesDoNotDependOnEarlierQueries() throws Exception {
    try (SessionClient client = new SessionClient(Map.of())) {
      create(
          client, "SELECT id % 7 AS n, IF(id < 5000, 0, id % 5) AS k FROM range(5100)", "k", ".*");
      String query = "EXPLAIN EXTENDED SELECT * FROM t WHERE n = 3";
      String before = answer(client, query);
      client.run("SELECT sum(n) FROM t WHERE k = 4");
      assertThat(List.of(before, answer(client, query)))
          .allSatisfy(plan -> assertThat(plan).contains("~5100 rows", "~729 rows"));
    }
  }

  private void create(SessionClient client, String rows, String key, String readable)
      throws Exception {
    Path table = folder.resolve("t");
    client.run(
        "CREATE TABLE t USING parquet PARTITIONED BY (%s) LOCATION '%s' AS %s"
            .formatted(key, table.toString().replace("\\", "/"), rows));
    try (Stream<Path> files = Files.walk(table)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".parquet")).toList()) {
        if (!table.relativize(file).getName(0).toString().matches(readable)) {
          Files.writeString(file, "These are not the bytes of a Parquet file.");
        }
      }
    }
  }

  private static String answer(SessionClient client, String query) throws Exception {
    return client.run(query).rows().toString();
  }
}
