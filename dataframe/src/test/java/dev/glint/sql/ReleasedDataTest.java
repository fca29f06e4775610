package dev.glint.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.fs.FileSystems;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.StatCounter;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens what releases have stored. The fixtures are never written again. Those named {@code
 * every-kind} hold the script that made their warehouse, as {@code written-by.sql}.
 */
class ReleasedDataTest {
  @TempDir Path folder;

  private GlintSession open(String fixture) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("/released/" + fixture))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String path = folder + "/" + entry.getName();
        try (OutputStream out = FileSystems.of(path).create(path)) {
          zip.transferTo(out);
        }
      }
    }
    return session(folder.toString());
  }

  private static GlintSession session(String folder) {
    return GlintSession.builder()
        .master("local[2]")
        .config("spark.sql.warehouse.dir", folder + "/warehouse")
        .config("spark.sql.session.timeZone", "UTC")
        .create();
  }

  private static String text(Dataset<Row> rows) {
    return SessionTestBase.text(rows.orderBy("n"));
  }

  /** The rows of a query in the order of their column {@code n}, as SQL casts them to text. */
  private static String rows(GlintSession session, String query) {
    return String.join(
        " ",
        session
            .sql(query)
            .orderBy("n")
            .selectExpr("CAST(struct(*) AS STRING)")
            .as(Encoders.STRING())
            .collectAsList());
  }

  private static String definition(GlintSession session, String name) {
    return session.sql("SHOW CREATE TABLE " + name).first().getString(0);
  }

  private record Sale(String city, int total, List<Long> items) implements Serializable {}

  /** Java serialization refuses it. */
  private record Plain(DayOfWeek day, Map<String, Integer> counts) {}

  private static List<Object> elements() {
    return List.of(
        new Sale("Oslo", 3, List.of(1L)),
        new Plain(DayOfWeek.MONDAY, new TreeMap<>(Map.of("a", 1))),
        new int[] {1, 2},
        new BigDecimal("1.50"),
        new UUID(1, 2),
        Timestamp.from(Instant.ofEpochSecond(1, 2)),
        Optional.empty(),
        RowFactory.create(1, "a", List.of(1.5)),
        new StructType()
            .add("s", DataTypes.StringType)
            .add("m", DataTypes.createDecimalType(5, 2)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyKindOfElementIsRead(int format) throws IOException {
    try (GlintSession session = open("every-kind-" + format + ".zip")) {
      GlintContext context = session.context();
      assertThat(context.objectFile(folder + "/elements").collect())
          .containsExactlyElementsOf(elements());
      Row row = context.<Row>objectFile(folder + "/rows").first();
      assertThat(row.json()).isEqualTo("{\"n\":1,\"s\":{\"a\":[\"x\"]}}");
      assertThat(
              context
                  .<Tuple2<Integer, Iterable<Integer>>>objectFile(folder + "/groups")
                  .first()
                  ._2())
          .containsExactly(2, 3);
      assertThat(context.<StatCounter>objectFile(folder + "/statistics").first().mean())
          .isEqualTo(1.5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyTypeAndDefinitionIsReadChangedAndReadAgain(int format) throws IOException {
    String values =
        "true, 1, 2, 3, 0.5, NaN, 1.25, 12345678901234567890.5, é, ab , abc, A, 1500-02-28, 2024-02-29 00:02:03.000004, 2024-03-31 02:30:00, INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02' DAY TO HOUR, [{1}, null], {k -> [1]}}";
    try (GlintSession session = open("every-kind-" + format + ".zip")) {
      assertThat(rows(session, "FROM shop.kinds")).isEqualTo("{1, " + values);
      session.sql("UPDATE shop.kinds SET n = 5");
      session.sql("INSERT INTO shop.kinds (n) VALUES (6)");
      session.sql(
          "MERGE INTO shop.parts USING (SELECT 1 AS k) ON n = k WHEN MATCHED THEN UPDATE SET n = 7");
    }
    try (GlintSession session = session(folder.toString())) {
      assertThat(rows(session, "SELECT * FROM shop.kinds WHERE b")).isEqualTo("{5, " + values);
      assertThat(rows(session, "SELECT n, t FROM shop.kinds")).isEqualTo("{5, é} {6, none}");
      assertThat(rows(session, "SELECT * FROM shop.parts WHERE n > 3"))
          .isEqualTo("{4, null, null, null} {7, a/b=c%, 2024-10-27 01:30:00, 1.50}");
      assertThat(rows(session, "SELECT * FROM shop.totals WHERE place <> ''"))
          .isEqualTo("{a/b=c%, 7}");
      assertThat(rows(session, "FROM lax")).isEqualTo("{null, 2024-01-01 01:00:00}");
      assertThat(definition(session, "shop.kinds"))
          .contains(
              "n INT NOT NULL COMMENT 'the key'", "VARCHAR(5)", "'all types'", "'é' = 'it\\'s'");
      assertThat(definition(session, "shop.totals"))
          .contains("place COMMENT 'where'", "'by city'", "'p' = 'q'");
      assertThat(SessionTestBase.text(session.sql("DESCRIBE DATABASE EXTENDED shop")))
          .contains("sales é", "team,north");
    }
  }

  @Test
  void theEmptyPartitionValuesOfFormat1OutlastAChangeOfRows() throws IOException {
    try (GlintSession session = open("every-kind-1.zip")) {
      session.sql("UPDATE shop.parts SET n = 12 WHERE n = 2");
      assertThat(rows(session, "SELECT n FROM shop.parts WHERE city = ''")).isEqualTo("{3} {12}");
      session.sql("DELETE FROM shop.parts WHERE n = 12");
      assertThat(rows(session, "SELECT n FROM shop.parts WHERE city = ''")).isEqualTo("{3}");
      session.sql("UPDATE shop.parts SET city = NULL WHERE city = ''");
      assertThat(rows(session, "SELECT n FROM shop.parts WHERE city IS NULL")).isEqualTo("{3} {4}");
    }
  }

  @Test
  void theRulesLayoutsViewsAndFunctionsOfFormat2StillHold() throws IOException {
    try (GlintSession session = open("every-kind-2.zip")) {
      assertThat(rows(session, "SELECT * FROM lines WHERE name = 'ADA'"))
          .isEqualTo("{10, 1, 2, Ada, 13:45:00.5, {\"a\":[1]}}");
      session.sql("INSERT INTO lines (qty) VALUES (4)");
      assertThat(rows(session, "SELECT twice AS n FROM lines l WHERE l.n > 10")).isEqualTo("{8}");
      SessionTestBase.assertFails(
          "CHECK_CONSTRAINT_VIOLATION", () -> session.sql("UPDATE lines SET qty = 0"));
      assertThat(definition(session, "lines")).contains("PRIMARY KEY", "CLUSTER BY (qty)");

      assertThat(rows(session, "SELECT n, old, s.b FROM altered WHERE n > 698"))
          .isEqualTo("{699, new, 699} {1000, a, null}");
      assertThat(SessionTestBase.text(session.sql("DESCRIBE EXTENDED altered n")))
          .contains("[max,1000]");
      assertThat(rows(session, "SELECT plus(CAST(n AS INT)) AS n FROM above(698)"))
          .isEqualTo("{700} {1001}");

      assertThat(rows(session, "FROM means")).isEqualTo("{new, 349.5} {a, 1000.0}");
      session.sql("DELETE FROM altered WHERE n > 1");
      session.sql("REFRESH MATERIALIZED VIEW means");
      assertThat(rows(session, "FROM means")).isEqualTo("{new, 0.5}");

      session.sql("ALTER TABLE buckets ADD COLUMN more INT");
      assertThat(session.table("evolving").columns()).containsExactly("n", "more");
      assertThat(definition(session, "buckets")).contains("INTO 4 BUCKETS");
    }
  }

  @Test
  void objectFilesOfFormat1() throws IOException {
    try (GlintSession session = open("format-1.zip")) {
      assertThat(session.context().objectFile(folder + "/objects").collect())
          .containsExactly(
              1, 2L, "é", null, new Tuple2<>("k", 1.5), List.of(1, 2), LocalDate.of(2024, 2, 29));
    }
  }

  @Test
  void objectFilesOfFormat2() throws IOException {
    try (GlintSession session = open("objects-2.zip")) {
      assertThat(session.context().objectFile(folder + "/objects").collect())
          .containsExactly(
              1,
              2L,
              "é",
              null,
              new Tuple2<>("k", 1.5),
              List.of(1, 2),
              LocalDate.of(2024, 2, 29),
              Optional.of(new Tuple3<>(1, 2, 3)),
              new Tuple4<>(1, 2, 3, 4),
              new Tuple5<>(1, 2, 3, 4, 5));
      assertThat(session.context().objectFile(folder + "/own").collect())
          .containsExactly(Map.entry("k", 1));
    }
  }

  @Test
  void partitionFoldersWithTheirOwnEscapesAreReadAndReplaced() throws IOException {
    try (GlintSession session = open("format-1.zip")) {
      String table = folder + "/partitioned";
      assertThat(text(session.read().parquet(table)))
          .isEqualTo("[1,Acme Inc.] [2,a<b|c ] [3,null] [4,x/y]");
      session
          .sql("FROM VALUES (5, 'Acme Inc.'), (6, 'a<b|c ') AS t(n, k)")
          .write()
          .mode("overwrite")
          .option("partitionOverwriteMode", "dynamic")
          .partitionBy("k")
          .parquet(table);
      assertThat(text(session.read().parquet(table)))
          .isEqualTo("[3,null] [4,x/y] [5,Acme Inc.] [6,a<b|c ]");
      assertThat(Path.of(table, "k=Acme Inc.")).isDirectory();
      assertThat(Path.of(table, "k=Acme Inc%2E")).doesNotExist();
    }
  }

  @Test
  void aWarehouseOfFormat1IsUpgradedByItsFirstWriteInAnyLocale() throws Exception {
    Path catalog = folder.resolve("warehouse/catalog.json");
    try (GlintSession session = open("format-1.zip")) {
      Files.setPosixFilePermissions(catalog, PosixFilePermissions.fromString("rw-------"));
      assertThat(text(session.table("cities"))).isEqualTo("[1,Tromsø] [2,Oslo]");
      assertThat(catalog).content(UTF_8).contains("\"formatVersion\" : 1");
      ProcessBuilder writer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  InAsciiLocale.class.getName(),
                  folder.toString())
              .redirectErrorStream(true);
      writer.environment().put("LC_ALL", "C");
      Process process = writer.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(output).isZero();
      assertThat(text(session.table("cities"))).isEqualTo("[2,Oslo] [11,Tromsø]");
      assertThat(text(session.read().parquet(folder + "/Ålesund")))
          .isEqualTo("[2,Oslo] [11,Tromsø]");
    }
    for (Path file : List.of(catalog, catalog.resolveSibling("log/000000000000000001.json"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void aWarehouseOfFormat2() throws IOException {
    try (GlintSession session = open("format-2.zip")) {
      assertThat(SessionTestBase.text(session.sql("SELECT count(*), sum(n) FROM counted")))
          .isEqualTo("[70,2485]");
      assertThat(text(session.table("shop.names"))).isEqualTo("[1,] [2,null] [4,Tromsø]");
      assertThat(SessionTestBase.text(session.sql("SHOW DATABASES"))).isEqualTo("[default] [shop]");
      assertThat(session.sql("SHOW TABLES IN shop").select("tableName").collectAsList())
          .hasToString("[[cities], [names]]");
    }
  }

  /** Runs where the JDK knows only ASCII file names. */
  static final class InAsciiLocale {
    public static void main(String[] arguments) {
      try (GlintSession session = session(arguments[0])) {
        session.sql(
            "INSERT OVERWRITE cities PARTITION (city = 'Tromsø') SELECT n + 10 FROM cities WHERE city = 'Tromsø'");
        session.table("cities").write().partitionBy("city").parquet(arguments[0] + "/Ålesund");
      }
    }
  }
}
