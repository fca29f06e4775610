package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.script.SessionClient;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A top-N over Parquet, which reads its key first, against the same rows in memory. */
class TopBoundTest {
  @Test
  void givesTheRowsOfAFullSort(@TempDir Path folder) throws Exception {
    try (SessionClient client = new SessionClient(Map.of("glint.sql.batchSize", "64"))) {
      String rows =
          "SELECT id, id % 500 AS tied, nullif(id * 7 % 9001, 3) AS gappy, 'k' || id % 77 AS text,"
              + " IF(id = 5, 'NaN'::DOUBLE, -id) AS real, id % 3 AS part FROM range(9000)";
      client.run("CREATE TEMP VIEW memory AS " + rows);
      client.run(
          "CREATE TABLE stored USING parquet PARTITIONED BY (part) LOCATION '%s' AS %s"
              .formatted(folder.resolve("t").toString().replace("\\", "/"), rows));
      for (String key : List.of("id", "tied", "gappy", "text", "real", "part")) {
        for (String order : List.of("", "DESC", "NULLS LAST", "DESC NULLS FIRST")) {
          for (String filter : List.of("true", "tied % 2 = 1", "id < 3")) {
            String query =
                "SELECT * FROM %s WHERE "
                    + filter.replace("%", "%%")
                    + " ORDER BY "
                    + key
                    + " "
                    + order
                    + ", id LIMIT 5";
            assertThat(client.run(query.formatted("stored")).rows())
                .as(query)
                .isEqualTo(client.run(query.formatted("memory")).rows());
          }
        }
      }
      assertThat(
              client
                  .run("EXPLAIN ANALYZE SELECT * FROM stored ORDER BY id LIMIT 5")
                  .rows()
                  .toString())
          .containsPattern("Scan .*\\[5 rows");
    }
  }
}
