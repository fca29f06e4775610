package dev.glint.orc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.apache.hadoop.hive.common.type.HiveDecimal;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.junit.jupiter.api.Test;

class OrcTypesTest extends OrcTestBase {
  @Test
  void everyTypeSurvivesEveryCodecAndBothVersions() {
    Dataset<Row> rows = everyType(6000);
    String expected = text(rows);
    for (String codec : List.of("none", "zlib", "snappy", "lzo", "lz4", "zstd")) {
      String version = codec.equals("lz4") ? "0.11" : "0.12";
      Dataset<Row> back =
          session.sql(
              "FROM '"
                  + save(
                      rows,
                      codec + ".orc",
                      "compression",
                      codec,
                      "orc.write.format",
                      version,
                      "orc.compress.size",
                      "4096")
                  + "'");
      assertThat(back.schema().catalogString()).isEqualTo(rows.schema().catalogString());
      assertThat(text(back).split("} \\{")).as(codec).isEqualTo(expected.split("} \\{"));
    }
  }

  @Test
  void aTimestampKeepsItsWallClockInAnotherZone() throws IOException {
    String path;
    TimeZone here = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      path =
          writeAsHive(
              "t.orc",
              "struct<t:timestamp,i:timestamp with local time zone>",
              row -> {
                ((TimestampColumnVector) row.cols[0])
                    .set(0, java.sql.Timestamp.valueOf("2024-07-01 12:00:00.123456789"));
                ((TimestampColumnVector) row.cols[1])
                    .set(0, java.sql.Timestamp.from(Instant.parse("2024-07-01T12:00:00Z")));
              });
    } finally {
      TimeZone.setDefault(here);
    }
    Dataset<Row> rows =
        session
            .read()
            .orc(path)
            .where("t = '2024-07-01 12:00:00.123456' AND i = '2024-07-01 05:00:00'");
    assertThat(text(rows)).isEqualTo("{2024-07-01 12:00:00.123456, 2024-07-01 05:00:00}");
  }

  @Test
  void hivesOldDatesCharsAndDecimalsAreReadAsInSpark() throws IOException {
    String path =
        writeAsHive(
            "t.orc",
            "struct<d:date,t:timestamp,c:char(5),v:varchar(5),n:decimal(10,4)>",
            row -> {
              ((LongColumnVector) row.cols[0]).vector[0] = -354_280;
              ((TimestampColumnVector) row.cols[1])
                  .set(0, java.sql.Timestamp.valueOf("1000-01-01 01:02:03.5"));
              ((BytesColumnVector) row.cols[2]).setVal(0, "ab".getBytes(UTF_8));
              ((BytesColumnVector) row.cols[3]).setVal(0, "ab ".getBytes(UTF_8));
              ((DecimalColumnVector) row.cols[4]).set(0, HiveDecimal.create("-1.5"));
            });
    assertThat(text(session.read().orc(path).where("c = 'ab' AND d < '1000-01-02'")))
        .isEqualTo("{1000-01-01, 1000-01-01 01:02:03.5, ab   , ab , -1.5000}");
    assertThat(text(session.read().schema("c STRING").orc(path).where("c = 'ab'")))
        .isEqualTo("{ab}");
  }

  @Test
  void columnsAreFoundByNameUnlessHiveLeftThemNone() throws IOException {
    String named = save(session.sql("SELECT 1 AS a, named_struct('x', 2, 'Y', 3) AS s"), "t.orc");
    assertThat(text(session.read().schema("S STRUCT<y: BIGINT, z: INT>, b INT, A INT").orc(named)))
        .isEqualTo("{{3, null}, null, 1}");
    assertThat(
            text(
                session
                    .read()
                    .schema("p INT")
                    .option("orc.force.positional.evolution", true)
                    .orc(named)))
        .isEqualTo("{1}");
    String unnamed =
        writeAsHive(
            "hive.orc", "struct<_col0:int>", row -> ((LongColumnVector) row.cols[0]).vector[0] = 7);
    assertThat(text(session.read().schema("p INT, q INT").orc(unnamed))).isEqualTo("{7, null}");
  }

  @Test
  void aValueThatDoesNotFitAnotherTypeIsNull() {
    String path =
        save(
            session.sql(
                "SELECT * FROM VALUES (true, 300, 1.1F, 12.50, '12'), (false, -5, -1e20F, -0.55, '1.5') t(b, i, f, n, s)"),
            "t.orc");
    Map<String, String> expected =
        Map.of(
            "BOOLEAN", "{true, true, true, true, true} {false, true, null, true, null}",
            "TINYINT", "{1, null, 1, 12, 12} {0, -5, null, 0, null}",
            "DECIMAL(5,1)", "{1.0, 300.0, 1.1, 12.5, 12.0} {0.0, -5.0, null, -0.6, 1.5}");
    expected.forEach(
        (type, rows) ->
            assertThat(
                    text(
                        session
                            .read()
                            .schema("b #, i #, f #, n #, s #".replace("#", type))
                            .orc(path)))
                .isEqualTo(rows));
    assertThat(text(session.read().schema("i TINYINT").orc(path).where("i IS NULL")))
        .isEqualTo("{null}");
    assertThat(text(session.read().schema("f STRING").orc(path)))
        .isEqualTo("{1.100000023841858} {-1.0000000200408773E20}");
    assertFails(
        "`i` of " + path + " holds INT, which cannot be read as ARRAY<INT>",
        () -> text(session.read().schema("i ARRAY<INT>").orc(path)));
  }

  @Test
  void schemasAreMergedOnRequest() {
    save(session.sql("SELECT 1 AS a"), "1.orc");
    save(session.sql("SELECT 'x' AS b, 2 AS a"), "2.orc");
    assertThat(session.read().orc(folder.toString()).columns()).containsExactly("a");
    assertThat(text(session.read().option("mergeSchema", true).orc(folder.toString()).orderBy("a")))
        .isEqualTo("{1, null} {2, x}");
    assertThat(session.sql("FROM '" + folder + "'").columns()).containsExactly("a", "b");
  }

  @Test
  void aTableOfOrcTakesRows() {
    session.sql(
        "CREATE TABLE t (a TINYINT, c CHAR(3), k INT) USING orc PARTITIONED BY (k) LOCATION '"
            + folder
            + "'");
    session.sql("INSERT INTO t VALUES (-1, 'x', 7)");
    assertThat(text(session.table("t"))).isEqualTo("{-1, x  , 7}");
    session.sql("DROP TABLE t");
  }

  @Test
  void whatOrcCannotHoldIsRefused() {
    assertFails("cannot hold the column `v`", () -> save(session.sql("SELECT NULL AS v"), "a"));
    assertFails(
        "last second of 1969", () -> save(session.sql("SELECT timestamp_millis(-500) AS t"), "a"));
    assertFails("orc.encrypt", () -> save(everyType(1), "a", "orc.encrypt", "pii:s"));
    assertFails("INVALID_OPTIONS", () -> save(everyType(1), "a", "orc.stripe.size", "large"));
    Dataset<Row> near =
        session.sql(
            "SELECT timestamp_micros(x) AS t FROM VALUES (-1500000), (-1000000), (-999001), (0) t(x)");
    assertThat(text(session.read().orc(save(near, "b")))).isEqualTo(text(near));
  }
}
