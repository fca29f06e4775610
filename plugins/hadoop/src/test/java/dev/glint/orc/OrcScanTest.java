package dev.glint.orc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OrcScanTest extends OrcTestBase {
  @Test
  void skippingStripesRowGroupsAndRowsChangesNoAnswer() {
    Dataset<Row> rows = everyType(12_000).cache();
    for (String codec : List.of("none", "zstd")) {
      Dataset<Row> back =
          session
              .read()
              .orc(
                  save(
                      rows,
                      codec,
                      "compression",
                      codec,
                      "orc.row.index.stride",
                      "1000",
                      "orc.stripe.row.count",
                      "5000",
                      "orc.compress.size",
                      "2048"));
      for (String condition :
          List.of(
              "id IN (0, 3999, 4000, 7500, 11999)",
              "id % 2500 = 7",
              "s = 'é11000'",
              "small = -1000",
              "d BETWEEN 1000 AND 1001",
              "wide IS NULL AND runs > 2390",
              "day = '1582-10-10' OR day = '1850-01-02'",
              "ts BETWEEN '2000-01-01' AND '2000-02-01'",
              "word = 'w3' AND id > 11950",
              "f > 2999",
              "id < 0")) {
        assertThat(text(back.where(condition)))
            .as(condition)
            .isEqualTo(text(rows.where(condition)));
      }
      assertThat(text(back.where("id > 11990").select("st.x")))
          .isEqualTo(text(rows.where("id > 11990").select("st.x")));
    }
    rows.unpersist();
  }

  @Test
  void whatIsRuledOutIsNotRead() throws IOException {
    Path path =
        Path.of(
            save(
                session.sql("SELECT id, md5(string(id)) AS s FROM range(0, 40000, 1, 1)"),
                "t.orc",
                "orc.compress.size",
                "4096",
                "orc.row.index.stride",
                "1000"));
    byte[] bytes = Files.readAllBytes(path);
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 8192, (byte) -2);
    Dataset<Row> rows = session.read().orc(Files.write(path, bytes).toString());
    assertFails("the column `s` in the stripe at byte 3 of " + path, () -> text(rows));
    assertThat(text(rows.selectExpr("sum(id)"))).isEqualTo("{799980000}");
    assertThat(text(rows.where("id IN (1, 39999)").selectExpr("s = md5(string(id))")))
        .isEqualTo("{true} {true}");
  }

  @Test
  void nanIsNotLostToStatistics() {
    Dataset<Row> rows =
        session
            .read()
            .orc(
                save(
                    session.sql("SELECT * FROM VALUES (1D), (double('NaN')), (2D) t(d)"), "t.orc"));
    assertThat(text(rows.where("d > 5"))).isEqualTo("{NaN}");
  }

  @Test
  void aLargeStripeIsSharedAmongTasks() {
    Dataset<Row> rows =
        session
            .read()
            .orc(
                save(
                    session.sql("SELECT id, array(id % 7) AS a FROM range(0, 600000, 1, 1)"),
                    "t.orc"));
    assertThat(text(rows.selectExpr("count(*)", "sum(id)", "count_if(a[0] = id % 7)")))
        .isEqualTo("{600000, 179999700000, 600000}");
    assertThat(rows.where("id >= 0").selectExpr("spark_partition_id()").distinct().count())
        .isGreaterThan(1);
  }

  @Test
  void longValuesComeInSmallBatches() {
    String path =
        save(
            session.sql(
                "SELECT repeat(string(id), if(id < 100, 500000, 1)) AS s FROM range(0, 5000, 1, 1)"),
            "t.orc",
            "orc.dictionary.key.threshold",
            "0");
    try (GlintSession small =
        GlintSession.builder().master("local[1]").config("glint.memory.limit", "48m").create()) {
      assertThat(text(small.read().orc(path).selectExpr("sum(length(s))"))).isEqualTo("{95018700}");
    }
  }

  @Test
  void aDamagedFileGivesRowsOrAnErrorThatNamesIt() throws IOException {
    Random random = new Random(19);
    int failures = 0;
    for (String codec : List.of("none", "none", "none", "snappy", "zstd", "zlib", "lz4", "lzo")) {
      Path original =
          Path.of(
              save(
                  everyType(1100),
                  "sound.orc",
                  "compression",
                  codec,
                  "orc.row.index.stride",
                  "1000"));
      StructType schema = session.read().orc(original.toString()).schema();
      byte[] sound = Files.readAllBytes(original);
      Files.delete(original);
      for (int round = 0; round < Integer.getInteger("fuzz.rounds", 30); round++) {
        Path damaged = Files.write(folder.resolve(codec + round + ".orc"), damage(sound, random));
        try {
          Dataset<Row> rows =
              session
                  .read()
                  .schema(schema)
                  .orc(damaged.toString())
                  .where(round % 2 == 0 ? "true" : "id > 1050");
          assertThat(rows.selectExpr("max(xxhash64(* EXCEPT (m), map_entries(m)))").collectAsList())
              .hasSize(1);
          assertThat(session.read().orc(damaged.toString()).count()).isEqualTo(1100);
        } catch (RuntimeException e) {
          assertThat(e)
              .hasMessageContaining(damaged.toString())
              .hasMessageNotContaining("INTERNAL_ERROR");
          failures++;
        }
        Files.delete(damaged);
      }
    }
    assertThat(failures).isGreaterThan(60);
  }

  /** Cuts the file short, or overwrites a few bytes; half of those lie in its metadata. */
  private static byte[] damage(byte[] sound, Random random) {
    if (random.nextInt(10) == 0) {
      return Arrays.copyOf(sound, 1 + random.nextInt(sound.length - 1));
    }
    byte[] bytes = sound.clone();
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      int at = bytes.length - 5 - random.nextInt(random.nextBoolean() ? 3000 : bytes.length - 5);
      Arrays.fill(bytes, at, at + 1 + random.nextInt(2) * 4, (byte) random.nextInt(256));
    }
    return bytes;
  }
}
