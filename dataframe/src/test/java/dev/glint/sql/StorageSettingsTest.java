package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.rdd.input.PortableDataStream;
import dev.glint.spi.ObjectStore;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same path on two servers, which only the settings tell apart. */
class StorageSettingsTest {
  private static final String ENDPOINT = "spark.hadoop." + ObjectStore.ENDPOINT;

  private final String root = "objects://guarded/" + UUID.randomUUID();

  private static GlintSession open(String warehouse) {
    return GlintSession.builder()
        .master("local[2]")
        .config("spark.sql.warehouse.dir", warehouse)
        .config(ENDPOINT, "first")
        .create();
  }

  @Test
  void sessionsKeepTheirOwnEndpoints() {
    try (GlintSession first = open(":memory:")) {
      GlintSession second = first.newSession();
      second.sql("SET " + ENDPOINT + " = second");
      for (String format : List.of("parquet", "csv", "json")) {
        String path = root + "/" + format;
        first.range(1, 2).write().format(format).save(path);
        second.range(2, 3).write().format(format).save(path);
        String query = "SELECT * FROM " + format + ".`" + path + "`";

        assertThat(first.sql(query).first().mkString()).isEqualTo("1");
        assertThat(second.sql(query).first().mkString()).isEqualTo("2");
        assertThat(second.sql(query).rdd().map(Row::mkString).collect()).containsExactly("2");
        assertThat(first.sql(query).union(second.sql(query)).collectAsList())
            .extracting(Row::mkString)
            .containsExactly("1", "2");
      }
    }
  }

  @Test
  void anRddKeepsTheSettingsThatItWasMadeWith() {
    try (GlintSession session = open(":memory:")) {
      GlintContext context = session.sparkContext();
      context.parallelize(List.of("a"), 1).saveAsTextFile(root);
      RDD<String> before = context.textFile(root);
      context.hadoopConfiguration().set(ObjectStore.ENDPOINT, "second");
      context.parallelize(List.of("b"), 1).saveAsTextFile(root);
      context.setCheckpointDir(root + "-checkpoints");
      RDD<String> both = before.union(context.textFile(root));
      both.checkpoint();

      assertThat(both.collect()).containsExactly("a", "b");
      assertThat(both.collect()).containsExactly("a", "b");
      assertThat(context.binaryFiles(root).values().first().toArray()).asString().isEqualTo("b\n");
      assertThat(session.read().text(root).first().mkString()).isEqualTo("b");
    }
  }

  @Test
  void aSavedHandleOfAFileHoldsNoKey(@TempDir Path folder) throws Exception {
    try (GlintSession session = open(":memory:")) {
      GlintContext context = session.sparkContext();
      context.hadoopConfiguration().set("fs.s3a.secret.key", "open-sesame");
      context.parallelize(List.of("a"), 1).saveAsTextFile(root);
      Path saved = folder.resolve("handles");
      context.binaryFiles(root).values().saveAsObjectFile(saved.toString());

      assertThat(Files.readString(saved.resolve("part-00000"), StandardCharsets.ISO_8859_1))
          .contains(root)
          .doesNotContain("open-sesame");
      assertThat(
              context
                  .<PortableDataStream>objectFile(saved.toString())
                  .map(file -> file.toArray().length)
                  .collect())
          .containsExactly(2);
    }
  }

  @Test
  void everyWayToATableHasTheSettings() {
    try (GlintSession session = open(root + "/warehouse")) {
      session.range(3).write().option("path", root + "/placed").saveAsTable("placed");
      session.sql(
          "CREATE TABLE parts (id BIGINT, k INT) USING csv PARTITIONED BY (k) LOCATION '"
              + root
              + "/parts'");
      session.table("placed").selectExpr("id", "1").write().insertInto("parts");
      session.table("placed").writeTo("owned").create();
      session.sql(
          "MERGE INTO owned USING placed ON owned.id = placed.id + 1 WHEN MATCHED THEN DELETE");
      session.sql("CREATE VIEW joined AS SELECT id FROM owned UNION ALL SELECT id FROM parts");
      session.sql(
          "CREATE MATERIALIZED VIEW total AS SELECT sum(id) AS s FROM '" + root + "/placed'");
      for (String table : List.of("placed", "parts", "joined", "total")) {
        assertThat(session.catalog().listColumns(table).count()).isPositive();
        assertThat(session.catalog().isCached(table)).isFalse();
        assertThat(session.table(table).inputFiles()).allMatch(file -> file.startsWith(root));
        assertThat(session.table(table).rdd().count()).isEqualTo(session.table(table).count());
        assertThat(session.table(table).toLocalIterator().hasNext()).isTrue();
        assertThat(session.table(table).localCheckpoint().isEmpty()).isFalse();
        session.catalog().cacheTable(table);
        assertThat(session.sql("EXPLAIN SELECT * FROM " + table).first().mkString()).isNotEmpty();
        assertThat(session.table(table).isEmpty()).isFalse();
        session.catalog().refreshTable(table);
      }
      session.catalog().refreshByPath(root + "/placed");

      assertThat(session.sql("SELECT count(*), sum(id) FROM joined").first().mkString(" "))
          .isEqualTo("4 3");
      assertThat(session.sql("SHOW PARTITIONS parts").first().mkString()).isEqualTo("k=1");
      assertThat(session.range(5).where("id IN (SELECT id FROM placed)").count()).isEqualTo(3);
    }
  }
}
