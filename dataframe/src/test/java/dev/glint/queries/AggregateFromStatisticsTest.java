package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.script.SessionClient;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Aggregates over Parquet that footers may answer, against the same rows in memory. */
class AggregateFromStatisticsTest {
  private static final String ROWS =
      """
      SELECT id, nullif(CAST(id * 7 % 901 AS INT), 3) AS gappy, IF(id % 3 = 1, id, NULL) AS sparse,
        'k' || id % 77 AS text, repeat('z', 100) || id AS cut, IF(id = 5, 'NaN'::DOUBLE, -id) AS real,
        CAST(id - 99 AS DECIMAL(30, 2)) AS wide, id % 2 = 0 AS flag, DATE '1500-01-01' + CAST(id AS INT) AS day,
        timestamp_micros(id - 500) AS instant, array(id) AS list, nullif(id % 3, 2) AS part
      FROM range(3000)""";

  @Test
  void givesWhatTheRowsDo(@TempDir Path folder) throws Exception {
    try (SessionClient client = open(folder)) {
      for (String column :
          "id gappy sparse text cut real wide flag day instant list part".split(" ")) {
        for (String query :
            List.of(
                "SELECT count(*), count(c), min(c), max(c) FROM (SELECT *, %s AS c FROM %s)",
                "SELECT part, count(*), max(%s) FROM %s GROUP BY part ORDER BY part",
                "SELECT count(%s), count(DISTINCT part), max(-part) FROM %s WHERE part + 1 = 1",
                "SELECT count(*) FILTER (WHERE part = 1), min(%s) FROM %s WHERE id > 70",
                "SELECT count(*), min(%s) FROM %s WHERE part = 9")) {
          assertThat(client.run(query.formatted(column, "stored")).rows())
              .as(query + column)
              .isEqualTo(client.run(query.formatted(column, "memory")).rows());
        }
      }
    }
  }

  @Test
  void readsNoPageWhereFootersAreExact(@TempDir Path folder) throws Exception {
    try (SessionClient client = open(folder);
        Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".parquet")).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        int footer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        Arrays.fill(bytes, 4, bytes.length - 8 - footer, (byte) -1);
        Files.write(file, bytes);
      }
      assertThat(
              client
                  .run(
                      "SELECT count(*), count(sparse), min(wide), max(text), max(part) FROM stored")
                  .rows())
          .hasToString("[[3000, 1000, -99.00, k9, 1]]");
    }
  }

  @Test
  void countsADividedRowGroupOnce(@TempDir Path folder) throws Exception {
    try (SessionClient client = new SessionClient(Map.of())) {
      client.run(
          "CREATE TABLE big USING parquet LOCATION '%s' AS SELECT id FROM range(0, 600000, 1, 1)"
              .formatted(location(folder)));
      assertThat(client.run("SELECT count(*), count(id), max(id) FROM big").rows())
          .hasToString("[[600000, 600000, 599999]]");
    }
  }

  private static SessionClient open(Path folder) throws Exception {
    SessionClient client = new SessionClient(Map.of());
    client.run("CREATE TEMP VIEW memory AS " + ROWS);
    client.run(
        "CREATE TABLE stored USING parquet PARTITIONED BY (part) LOCATION '%s' AS %s"
            .formatted(location(folder), ROWS));
    return client;
  }

  private static String location(Path folder) {
    return folder.resolve("t").toString().replace("\\", "/");
  }
}
