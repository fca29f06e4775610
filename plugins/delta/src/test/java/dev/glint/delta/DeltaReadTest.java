package dev.glint.delta;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import io.delta.kernel.internal.deletionvectors.Base85Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roaringbitmap.RoaringBitmap;

class DeltaReadTest extends DeltaTestBase {
  @Test
  void everyDoorLeadsToTheTable() {
    run(
        "CREATE TABLE $t AS SELECT 1 AS n",
        "INSERT INTO $t VALUES (2)",
        "CREATE TABLE doors USING delta LOCATION '$p'");
    for (String table : List.of("$t", "'$p'", "doors")) {
      assertThat(rows("FROM " + table)).isEqualTo("{1} {2}");
      assertThat(rows("SELECT old.n FROM " + table + " FOR SYSTEM_VERSION AS OF 0 old"))
          .isEqualTo("{1}");
    }
    assertThat(rows(session.read().format("delta").option("versionAsOf", 0).load(path())))
        .isEqualTo("{1}");
    assertThat(rows(session.read().option("versionAsOf", 0).table("doors"))).isEqualTo("{1}");
    assertThat(rows("SELECT version AS of FROM (SELECT 3 AS version)")).isEqualTo("{3}");
    assertFails("DELTA_VERSION_NOT_FOUND", "FROM doors VERSION AS OF 2");
    assertFails(
        "versionAsOf", () -> session.read().format("delta").option("versionAsOff", 0).load(path()));
    assertFails("TIME_TRAVEL", "WITH c AS (SELECT 1) FROM c VERSION AS OF 0");
    assertFails("PATH_NOT_FOUND", "FROM delta.`$p/none`");
    run("DROP TABLE doors");
    assertThat(rows("FROM $t")).isEqualTo("{1} {2}");
  }

  @Test
  void aDatasetAndItsCacheSeeEachCommit() {
    run("CREATE TABLE $t AS SELECT 1 AS n");
    Dataset<Row> newest = session.read().format("delta").load(path()).cache();
    Dataset<Row> first = sql("FROM $t VERSION AS OF 0");
    assertThat(rows(newest)).isEqualTo("{1}");
    run("INSERT INTO $t FROM $t SELECT n + 1");
    assertThat(rows(newest) + rows(first)).isEqualTo("{1} {2}{1}");
  }

  @Test
  void aTimestampChoosesTheLastCommitByThen() throws IOException {
    run("CREATE TABLE $t AS SELECT 1 AS n", "INSERT INTO $t VALUES (2)");
    Files.setLastModifiedTime(commit(0), FileTime.from(Instant.parse("2024-01-01T00:00:00Z")));
    Files.setLastModifiedTime(commit(1), FileTime.from(Instant.parse("2024-01-03T00:00:00Z")));
    assertThat(rows("FROM $t TIMESTAMP AS OF '2024-01-03 00:59:59'")).isEqualTo("{1}");
    assertThat(rows("FROM $t TIMESTAMP AS OF DATE '2024-01-03' + INTERVAL 1 HOUR"))
        .isEqualTo("{1} {2}");
    assertFails("EARLIER_THAN_COMMIT", "FROM $t TIMESTAMP AS OF '2023-12-31'");
    assertFails("GREATER_THAN_COMMIT", "FROM $t TIMESTAMP AS OF current_timestamp()");
    run(
        "ALTER TABLE $t SET TBLPROPERTIES (delta.enableInCommitTimestamps = true)",
        "INSERT INTO $t VALUES (3)");
    Files.setLastModifiedTime(commit(3), FileTime.fromMillis(0));
    String last =
        sql("DESCRIBE HISTORY $t LIMIT 1").selectExpr("string(timestamp)").first().getString(0);
    assertThat(rows("FROM $t TIMESTAMP AS OF '" + last + "'")).isEqualTo("{1} {2} {3}");
    assertThat(rows("FROM $t TIMESTAMP AS OF '2024-02-01'")).isEqualTo("{1} {2}");
  }

  @Test
  void filtersAndJoinKeysSkipFilesWithoutOpeningThem() throws IOException {
    run(
        "CREATE TABLE $t (n BIGINT, s STRING, at TIMESTAMP, d DECIMAL(30, 2)) USING delta",
        "INSERT INTO $t VALUES (1, 'a', TIMESTAMP '2020-01-01', 1)");
    Files.delete(dataFiles().get(0));
    run(
        "INSERT INTO $t SELECT id, 'm', TIMESTAMP '2024-01-01 00:00:00.000999', id FROM range(10, 5000)");
    for (String condition :
        List.of("n > 1", "s = 'm'", "at >= '2024-01-01 00:00:00.000999'", "d >= 10")) {
      assertThat(rows("SELECT count(*) FROM $t WHERE " + condition)).isEqualTo("{4990}");
    }
    assertThat(rows("SELECT n FROM $t WHERE s IS NULL")).isEmpty();
    assertThat(rows("SELECT s FROM $t JOIN range(20, 22) ON n = id")).isEqualTo("{m} {m}");
    assertFails("part-", "SELECT * FROM $t WHERE n = 1");
  }

  @Test
  void deletedRowsAreLeftOutAndShowInTheChangeFeed() throws IOException {
    run(
        "CREATE TABLE $t TBLPROPERTIES (delta.enableDeletionVectors = true, delta.enableChangeDataFeed = true) AS SELECT id, array(id) AS a FROM range(0, 20000, 1, 1)");
    String file =
        "'path':'"
            + dataFiles().get(0).getFileName()
            + "','partitionValues':{},'dataChange':true,'size':"
            + Files.size(dataFiles().get(0));
    RoaringBitmap deleted = RoaringBitmap.bitmapOf(0, 7, 19999);
    deleted.add(4000L, 13000L);
    String first = vector(deleted);
    log(1, "{'remove':{" + file + "}}", "{'add':{" + file + first + "}}");
    deleted.add(8);
    log(2, "{'add':{" + file + vector(deleted) + "}}", "{'remove':{" + file + first + "}}");
    assertThat(rows("SELECT count(*), min(id), max(id) FROM $t")).isEqualTo("{10996, 1, 19998}");
    assertThat(rows("SELECT * FROM $t WHERE id BETWEEN 6 AND 9 OR id = 12999"))
        .isEqualTo("{6, [6]} {9, [9]}");
    assertThat(rows("SELECT id, _change_type FROM table_changes('$t', 2)"))
        .isEqualTo("{8, delete}");
    assertThat(
            rows("SELECT _commit_version, count(*) FROM table_changes_by_path('$p', 0) GROUP BY 1"))
        .isEqualTo("{0, 20000} {1, 9003} {2, 1}");
    run("DELETE FROM $t WHERE id = 1", "RESTORE $t TO VERSION AS OF 1", "OPTIMIZE $t");
    assertThat(rows("SELECT count(*), min(id) FROM $t")).isEqualTo("{10997, 1}");
  }

  @Test
  void aCheckpointStandsForTheCommitsBeforeIt() throws IOException {
    run(
        "CREATE TABLE $t (n INT, k STRING) PARTITIONED BY (k) TBLPROPERTIES (delta.checkpointInterval = 3)",
        "INSERT INTO $t VALUES (1, NULL), (2, 'a')",
        "DELETE FROM $t WHERE n = 2");
    writing("SELECT 3 AS n, 'b' AS k", "append")
        .option("txnAppId", "job")
        .option("txnVersion", 5)
        .save(path());
    Path checkpoint = commit(3).resolveSibling("%020d.checkpoint.parquet".formatted(3));
    byte[] whole = Files.readAllBytes(checkpoint);
    Files.write(checkpoint, Arrays.copyOf(whole, 100));
    run("INSERT INTO $t VALUES (4, 'b')");
    assertThat(rows("FROM $t VERSION AS OF 3")).isEqualTo("{1, null} {3, b}");
    Files.write(checkpoint, whole);
    for (int version = 0; version < 3; version++) {
      Files.delete(commit(version));
    }
    Files.setLastModifiedTime(commit(4), FileTime.fromMillis(1));
    writing("SELECT 3 AS n, 'b' AS k", "append")
        .option("txnAppId", "job")
        .option("txnVersion", 5)
        .save(path());
    assertThat(rows("FROM $t")).isEqualTo("{1, null} {3, b} {4, b}");
    assertFails("DELTA_VERSION_NOT_FOUND", "FROM $t VERSION AS OF 2");
  }

  @Test
  void aFeatureIsRefusedByNameAsItsProtocolSays() throws IOException {
    run("CREATE TABLE $t AS SELECT 1 AS n");
    log(
        1,
        "{'protocol':{'minReaderVersion':1,'minWriterVersion':7,'writerFeatures':['rowTracking']}}");
    assertThat(rows("FROM $t")).isEqualTo("{1}");
    for (String write :
        List.of(
            "INSERT INTO $t VALUES (2)",
            "DELETE FROM $t",
            "VACUUM $t",
            "OPTIMIZE $t",
            "RESTORE $t VERSION AS OF 0",
            "ALTER TABLE $t ADD COLUMN m INT",
            "REPLACE TABLE $t (m INT)")) {
      assertFails("needs: rowTracking", write);
    }
    log(
        2,
        "{'protocol':{'minReaderVersion':3,'minWriterVersion':7,'readerFeatures':['x'],'writerFeatures':['x']}}");
    assertFails("FOR_READ", "SELECT count(*) FROM $t");
    log(3, "{'add':");
    assertFails("is not JSON", "FROM $t");
  }

  /** The member of an action that has a deletion vector in it. */
  private static String vector(RoaringBitmap rows) {
    int size = 16 + rows.serializedSizeInBytes();
    ByteBuffer bytes =
        ByteBuffer.allocate(size)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(1681511377)
            .putLong(1)
            .putInt(0);
    rows.serialize(bytes);
    return ",'deletionVector':{'storageType':'i','pathOrInlineDv':'%s','sizeInBytes':%d,'cardinality':%d}"
        .formatted(Base85Codec.encodeBytes(bytes.array()), size, rows.getCardinality());
  }

  @Test
  void aCollatedColumnIsNotSkippedByItsBytes() throws IOException {
    run(
        "CREATE TABLE $t (s STRING, k STRING) PARTITIONED BY (k)",
        "INSERT INTO $t VALUES ('B', 'X'), ('a', 'x'), ('b', 'y')");
    String field =
        "{\\'name\\':\\'%1$s\\',\\'type\\':\\'string\\',\\'nullable\\':true,\\'metadata\\':{\\'__COLLATIONS\\':{\\'%1$s\\':\\'spark.UTF8_LCASE\\'}}}";
    log(
        2,
        "{'protocol':{'minReaderVersion':1,'minWriterVersion':7,'writerFeatures':['collations','domainMetadata']}}",
        "{'metaData':{'id':'1','partitionColumns':['k'],'schemaString':'{\\'type\\':\\'struct\\',\\'fields\\':["
            + field.formatted("s")
            + ","
            + field.formatted("k")
            + "]}'}}");

    assertThat(rows("SELECT * FROM $t WHERE s = 'b'")).isEqualTo("{B, X} {b, y}");
    assertThat(rows("SELECT * FROM $t WHERE s > 'A' AND k = 'x'")).isEqualTo("{B, X}");
    assertThat(
            rows(
                "SELECT s FROM $t JOIN (SELECT chr(88 + id) COLLATE UTF8_LCASE AS key FROM range(1)) ON k = key"))
        .isEqualTo("{B} {a}");
    assertThat(rows("SELECT min(s), count(DISTINCT k) FROM $t")).isEqualTo("{a, 2}");
    assertThat(rows("SELECT count(*) FROM $t GROUP BY k")).isEqualTo("{1} {2}");
    assertFails("collations", "DELETE FROM $t WHERE s = 'b'");
  }
}
