package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Folders that other programs fill: which files count, what their folders mean, and when they are
 * listed.
 */
class LandingFolderTest extends SessionTestBase {
  @TempDir Path root;
  private int folders;

  /** A new folder of JSON files, whose one row each is its position among the names. */
  private String files(String... names) throws IOException {
    Path folder = root.resolve("f" + folders++);
    for (int i = 0; i < names.length; i++) {
      Files.createDirectories(folder.resolve(names[i]).getParent());
      Files.writeString(folder.resolve(names[i]), "{\"n\":" + i + "}\n");
    }
    return folder.toString();
  }

  private static String rows(Dataset<Row> rows) {
    return text(rows.orderBy("n"));
  }

  private static String json(String path) {
    return rows(session.read().json(path));
  }

  @Test
  void onlyTheTablesOwnFilesAreRead() throws IOException {
    String landing = files("a.json", "archive/b.json", "c.json._COPYING_");
    assertThat(json(landing)).isEqualTo("[0]");
    assertThat(json(landing + "/*")).isEqualTo("[0] [1]");
    assertThat(rows(session.read().option("recursiveFileLookup", true).json(landing)))
        .isEqualTo("[0] [1]");
    assertThat(json(files("x/a.json", "y/z/b.json"))).isEqualTo("[0] [1]");
    assertThat(json(files("k=1/a.json", "k=1/run/b.json", "stray.json"))).isEqualTo("[0,1] [1,1]");
    String mixed = files("k=1/a.json", "old/b.json");
    assertFails("CONFLICTING", () -> json(mixed));
  }

  @Test
  void overwritingWhatWasReadAlsoClearsWhatWasPassedOver() throws IOException {
    String landing = files("a.json", "archive/b.json");
    session
        .read()
        .json(landing)
        .withColumn("k", functions.lit(1))
        .write()
        .mode("overwrite")
        .partitionBy("k")
        .json(landing);
    assertThat(json(landing)).isEqualTo("[0,1]");
  }

  @Test
  void keysHaveSparksTypes() throws IOException {
    Map<String, String> types =
        Map.of(
            "01 2",
            "int",
            "1 5000000000",
            "bigint",
            "5 1.5",
            "double",
            "5000000000 1.5",
            "string",
            "1e3 2",
            "decimal(10,0)",
            "2023-02-29",
            "string",
            "2024-01-01 5",
            "string",
            "__HIVE_DEFAULT_PARTITION__",
            "void");
    for (Map.Entry<String, String> type : types.entrySet()) {
      Dataset<Row> rows =
          session
              .read()
              .json(
                  files(
                      Stream.of(type.getKey().split(" "))
                          .map(key -> "k=" + key + "/a.json")
                          .toArray(String[]::new)));
      assertThat(rows.schema().apply("k").dataType().catalogString())
          .as(type.getKey())
          .isEqualTo(type.getValue());
      assertThat(rows.collectAsList()).hasSize(type.getKey().split(" ").length);
    }
  }

  @Test
  void aKeyTakesThePlaceOfAColumnOfItsName() throws IOException {
    Files.writeString(
        Files.createDirectories(root.resolve("day=5")).resolve("a.csv"), "n,day,m\nx,7,y\n");
    Dataset<Row> rows = session.read().option("header", true).csv(root.toString());
    assertThat(text(rows)).isEqualTo("[x,5,y]");
    assertThat(text(rows.where("day = 5 AND m = 'y'").select("m"))).isEqualTo("[y]");
  }

  @Test
  void emptyDamagedAndMissingFiles() throws IOException {
    String path = root.toString();
    session.sql("SELECT 1 AS n").write().mode("append").parquet(path);
    Path first = Files.createFile(root.resolve("0.parquet"));
    assertThat(rows(session.read().parquet(path))).isEqualTo("[1]");
    Files.writeString(first, "not a Parquet file");
    assertFails(
        "FAILED_READ_FILE",
        () -> rows(session.read().option("ignoreMissingFiles", true).parquet(path)));
    Dataset<Row> tolerant = session.read().option("ignoreCorruptFiles", true).parquet(path);
    assertThat(rows(tolerant.where("n > 0"))).isEqualTo("[1]");
    String landing = files("a.json", "b.json");
    Dataset<Row> listed = session.read().option("ignoreMissingFiles", true).json(landing);
    Dataset<Row> strict = session.read().option("ignoreCorruptFiles", true).json(landing);
    Files.delete(Path.of(landing, "a.json"));
    assertThat(rows(listed)).isEqualTo("[1]");
    assertFails("FAILED_READ_FILE.FILE_NOT_EXIST", () -> rows(strict));
  }

  @Test
  void filesAreChosenByTheirTime() throws IOException {
    String landing = files("a.json", "b.json");
    Files.setLastModifiedTime(
        Path.of(landing, "a.json"),
        java.nio.file.attribute.FileTime.from(Instant.parse("2020-01-01T00:30:00Z")));
    assertThat(rows(session.read().option("modifiedAfter", "2020-01-01T01:00:00").json(landing)))
        .isEqualTo("[1]");
    assertThat(rows(session.read().option("modifiedBefore", "2020-01-01T01:00:00").json(landing)))
        .isEqualTo("[0]");
    assertThat(
            rows(
                session
                    .read()
                    .option("modifiedAfter", "2020-01-01T01:00:00")
                    .option("timeZone", "+01:00")
                    .json(landing)))
        .isEqualTo("[0] [1]");
  }

  @Test
  void aCacheFollowsOwnWritesAndRefreshes() throws IOException {
    String landing = files("k=1/a.json");
    Dataset<Row> cached = session.read().json(landing).cache();
    session.read().json(landing).createOrReplaceTempView("landing");
    assertThat(cached.count()).isEqualTo(1);
    session.sql("SELECT 5L AS n").write().json(landing + "/k=2");
    assertThat(rows(cached)).isEqualTo("[0,1] [5,2]");
    Files.writeString(Path.of(landing, "k=1/b.json"), "{\"n\":7}");
    assertThat(List.of(cached.count(), session.table("landing").count())).containsExactly(2L, 1L);
    session.catalog().refreshByPath("file:" + landing);
    session.sql("REFRESH TABLE landing");
    assertThat(List.of(cached.count(), session.table("landing").count())).containsExactly(3L, 3L);
    cached.unpersist();
  }

  @Test
  void aViewOfOneSourceTakesInserts() throws IOException {
    session.sql("CREATE TEMP VIEW source USING json OPTIONS (path '" + files("k=1/a.json") + "')");
    session.sql("INSERT INTO source VALUES (1, 2)");
    assertThat(rows(session.table("source"))).isEqualTo("[0,1] [1,2]");
  }

  @Test
  void aStoredViewKeepsItsFilesAndNeverNarrowsTheirValues() throws IOException {
    Files.writeString(root.resolve("a.csv"), "n,price\n1,19\n");
    session.sql(
        "CREATE VIEW prices AS SELECT * FROM '"
            + Path.of("").toAbsolutePath().relativize(root)
            + "'");
    assertThat(text(session.sql("SHOW CREATE TABLE prices"))).contains("FROM '" + root + "'");
    Files.writeString(root.resolve("b.csv"), "n,price\n2,19.99\n");
    assertFails("CANNOT_UP_CAST_DATATYPE", () -> session.table("prices"));
  }

  @Test
  void theSettingLimitsTheRowsOfAFile() {
    GlintSession own = session.newSession();
    own.conf().set("spark.sql.files.maxRecordsPerFile", "2");
    own.range(0, 5, 1, 1).write().parquet(root + "/t");
    assertThat(own.read().parquet(root + "/t").inputFiles()).hasSize(3);
  }
}
