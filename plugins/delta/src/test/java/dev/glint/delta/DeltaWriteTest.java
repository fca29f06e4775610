package dev.glint.delta;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeltaWriteTest extends DeltaTestBase {
  @Test
  void theModesOfAWriter() {
    writing("FROM VALUES ('a', 1), ('b', 2) v(k, n)", "append").partitionBy("k").save(path());
    assertFails("DELTA_PATH_EXISTS", () -> writing("SELECT 1 AS x", "error").save(path()));
    writing("SELECT 1 AS x", "ignore").save(path());
    writing("SELECT 3 AS n, 'c' AS k", "append").save(path());
    writing("SELECT 'a' AS k, 4 AS n", "overwrite")
        .option("partitionOverwriteMode", "dynamic")
        .save(path());
    writing("SELECT 'b' AS k, 5 AS n", "overwrite").option("replaceWhere", "k = 'b'").save(path());
    writing("SELECT 'd' AS k, 0 AS n", "overwrite")
        .option("replaceWhere", "n < 4")
        .option("userMetadata", "why")
        .save(path());
    assertFails(
        "replaceWhere",
        () ->
            writing("SELECT 'd' AS k, 9 AS n", "overwrite")
                .option("replaceWhere", "n < 4")
                .save(path()));
    assertFails(
        "partition columns", () -> writing("FROM $t", "append").partitionBy("n").save(path()));
    assertThat(rows("FROM $t")).isEqualTo("{a, 4} {b, 5} {d, 0}");
    assertThat(
            rows(sql("DESCRIBE HISTORY $t LIMIT 1").select("version", "operation", "userMetadata")))
        .isEqualTo("{4, WRITE, why}");
    writing("SELECT * FROM $t WHERE n > 4", "overwrite").save(path());
    assertThat(rows("FROM $t")).isEqualTo("{b, 5}");
  }

  @Test
  void aSchemaChangesOnlyOnRequestAndWithItsRows() {
    run("CREATE TABLE $t TBLPROPERTIES (team = 'x') AS SELECT 1 AS n, named_struct('a', 1) AS s");
    String wider = "SELECT 2L AS n, named_struct('a', 2, 'b', 3) AS s, 'x' AS more";
    assertFails("INSERT_COLUMN_ARITY", () -> writing(wider, "append").save(path()));
    assertFails(
        "DIVIDE_BY_ZERO",
        () ->
            writing("SELECT 1 / id AS bad FROM range(1)", "append")
                .option("mergeSchema", true)
                .save(path()));
    writing(wider, "append").option("mergeSchema", true).save(path());
    run(
        "MERGE WITH SCHEMA EVOLUTION INTO $t t USING (SELECT 1 AS n, 7 AS last) s ON t.n = s.n WHEN MATCHED THEN UPDATE SET last = s.last");
    assertThat(rows("SELECT *, typeof(n) FROM $t") + version())
        .isEqualTo("{1, {1, null}, null, 7, int} {2, {2, 3}, x, null, int}2");
    writing("SELECT 'k' AS k, true AS b", "overwrite")
        .option("overwriteSchema", true)
        .partitionBy("k")
        .save(path());
    assertThat(rows("FROM $t") + rows("SHOW TBLPROPERTIES $t")).isEqualTo("{k, true}{team, x}");
    assertThat(rows("FROM $t VERSION AS OF 0")).isEqualTo("{1, {1}}");
  }

  @Test
  void mappedColumnsKeepTheirValuesThroughEveryChange() {
    run(
        "CREATE TABLE $t (k INT, a INT, s STRUCT<x: FLOAT, l: ARRAY<STRUCT<y: INT>>>) PARTITIONED BY (k)",
        "INSERT INTO $t VALUES (1, 2, (1.5, array(struct(3))))");
    assertFails("delta.columnMapping.mode", "ALTER TABLE $t DROP COLUMN a");
    assertFails("delta.enableTypeWidening", "ALTER TABLE $t ALTER COLUMN a TYPE BIGINT");
    run(
        "ALTER TABLE $t SET TBLPROPERTIES (delta.columnMapping.mode = 'name', delta.enableTypeWidening = true, delta.minReaderVersion = 2, delta.minWriterVersion = 5)",
        "ALTER TABLE $t DROP COLUMN a",
        "ALTER TABLE $t ADD COLUMN a INT",
        "ALTER TABLE $t RENAME COLUMN k TO `the key`",
        "ALTER TABLE $t RENAME COLUMN s.l.element.y TO z",
        "ALTER TABLE $t ALTER COLUMN s.x TYPE DOUBLE",
        "ALTER TABLE $t ALTER COLUMN s.l.element.z TYPE BIGINT",
        "INSERT INTO $t VALUES (2, (0.1, array(struct(5000000000))), 6)");
    assertThat(rows("SELECT `the key`, to_json(s), a FROM $t"))
        .isEqualTo(
            "{1, {\"x\":1.5,\"l\":[{\"z\":3}]}, null} {2, {\"x\":0.1,\"l\":[{\"z\":5000000000}]}, 6}");
    assertThat(rows("SELECT s.l[0].z FROM $t WHERE a IS NULL")).isEqualTo("{3}");
    assertThat(sql("FROM $t").schema().json()).doesNotContain("delta.");
    assertThat(rows(sql("DESCRIBE DETAIL $t").select("tableFeatures")))
        .contains("columnMapping", "typeWidening");
  }

  @Test
  void rulesHoldInEveryWrite() throws IOException {
    run(
        "CREATE TABLE $t (n INT, twice INT GENERATED ALWAYS AS (n * 2), c VARCHAR(2) DEFAULT 'd') TBLPROPERTIES (delta.columnMapping.mode = 'id')",
        "INSERT INTO $t (n) VALUES (1), (NULL)");
    assertFails("positive", "ALTER TABLE $t ADD CONSTRAINT positive CHECK (n > 0)");
    run(
        "UPDATE $t SET n = 2 WHERE n IS NULL",
        "ALTER TABLE $t ADD CONSTRAINT positive CHECK (n > 0)");
    assertFails("positive", "INSERT INTO $t (n) VALUES (NULL)");
    assertFails("twice", "INSERT INTO $t VALUES (3, 7, 'x')");
    assertFails("EXCEED_LIMIT_LENGTH", "UPDATE $t SET c = 'long'");
    assertFails(
        "keeps by itself", "ALTER TABLE $t SET TBLPROPERTIES (delta.constraints.x = 'false')");
    assertFails(
        "delta.appendOnly", "ALTER TABLE $t SET TBLPROPERTIES (delta.appendOnly = 'perhaps')");
    assertFails("rowTracking", "ALTER TABLE $t SET TBLPROPERTIES (delta.enableRowTracking = true)");
    run("ALTER TABLE $t SET TBLPROPERTIES (DELTA.APPENDONLY = true)");
    int files = dataFiles().size();
    for (String write :
        List.of(
            "UPDATE $t SET n = 5",
            "INSERT OVERWRITE $t (n) VALUES (1)",
            "TRUNCATE TABLE $t",
            "REPLACE TABLE $t (m INT)")) {
      assertFails("APPEND_ONLY", write);
    }
    assertThat(dataFiles()).hasSize(files);
    assertThat(rows("FROM $t")).isEqualTo("{1, 2, d} {2, 4, d}");
  }

  @Test
  void partitionValuesOfEachTypeComeBack() {
    String values =
        "SELECT 1 AS n, 'a/b: 5%é+' AS s, 0.0000001 AS d, DATE '0001-01-01' AS day, TIMESTAMP '2024-10-27 01:30:00.000001Z' AS at, TIMESTAMP_NTZ '2024-03-31 02:30:00' AS wall, false AS b, 1E20D AS f, X'41' AS bytes";
    writing(values, "error")
        .partitionBy("s", "d", "day", "at", "wall", "b", "f", "bytes")
        .save(path());
    writing(values, "overwrite").option("partitionOverwriteMode", "dynamic").save(path());
    assertThat(rows("FROM $t")).isEqualTo(rows(values));
  }

  @Test
  void changeDataSaysWhatEachStatementDid() {
    run(
        "CREATE TABLE $t PARTITIONED BY (k) AS FROM VALUES (1, 'a', 0D), (2, 'a', 0D), (3, 'b', 0D), (9, 'b', 0D) v(n, k, r)",
        "ALTER TABLE $t SET TBLPROPERTIES (delta.enableChangeDataFeed = true)",
        "MERGE INTO $t t USING VALUES (1), (2), (4) s(n) ON t.n = s.n WHEN MATCHED AND t.n = 1 THEN DELETE WHEN MATCHED THEN UPDATE SET k = 'c', r = rand() WHEN NOT MATCHED THEN INSERT (n) VALUES (s.n) WHEN NOT MATCHED BY SOURCE AND t.n = 9 THEN DELETE",
        "INSERT INTO $t REPLACE WHERE n = 3 VALUES (3, 'z', 1)",
        "OPTIMIZE $t ZORDER BY n",
        "DELETE FROM $t WHERE k IS NULL");
    assertThat(rows("SELECT _commit_version, n, k, _change_type FROM table_changes('$t', 1)"))
        .isEqualTo(
            "{2, 1, a, delete} {2, 2, a, update_preimage} {2, 2, c, update_postimage} {2, 4, null, insert} {2, 9, b, delete} {3, 3, b, delete} {3, 3, z, insert} {5, 4, null, delete}");
    assertThat(rows("SELECT n, k FROM $t")).isEqualTo("{2, c} {3, z}");
    assertThat(rows("SELECT r FROM table_changes('$t', 2, 2) WHERE k = 'c'"))
        .isEqualTo(rows("SELECT r FROM $t WHERE n = 2"));
    assertFails("DELTA_MISSING_CHANGE_DATA", "FROM table_changes('$t', 0)");
  }

  @Test
  void aNamedTableOwnsItsFolderUnlessItHasALocation() {
    writing("SELECT 1 AS n", "append").saveAsTable("owned");
    sql("SELECT 2 AS n").write().mode("append").saveAsTable("owned");
    writing("SELECT 3 AS n", "overwrite").saveAsTable("owned");
    run(
        "ALTER TABLE owned RENAME TO renamed",
        "CREATE TABLE IF NOT EXISTS renamed (x INT) USING delta",
        "CREATE OR REPLACE TABLE renamed USING delta CLUSTER BY (s) AS SELECT 's' AS s");
    assertThat(rows("FROM renamed VERSION AS OF 1") + rows("FROM renamed")).isEqualTo("{1} {2}{s}");
    assertThat(rows("SHOW CREATE TABLE renamed"))
        .contains("USING delta", "CLUSTER BY")
        .doesNotContain("internal");
    Path owned = Path.of(sql("DESCRIBE DETAIL renamed").first().getString(4).replace("file:", ""));
    assertThat(owned).isDirectory();
    run("DROP TABLE renamed");
    assertThat(owned).doesNotExist();
    run("CREATE TABLE $t (n INT)");
    assertFails(
        "TABLE_DEFINITION_MISMATCH", "CREATE TABLE other (s STRING) USING delta LOCATION '$p'");
    assertFails(
        "NON_EMPTY_LOCATION", "CREATE TABLE other (n INT) USING delta LOCATION '" + folder + "'");
    assertFails("collations", "CREATE TABLE other (s STRING COLLATE UTF8_LCASE) USING delta");
    run("CREATE TABLE delta.`$p/texts` (s VARCHAR(2))");
    for (String type : List.of("STRING", "VARCHAR(5)")) {
      assertFails(
          "collations",
          "ALTER TABLE delta.`$p/texts` ALTER COLUMN s TYPE " + type + " COLLATE UTF8_LCASE");
    }
  }

  @Test
  void aCheckpointDropsOnlyTheLogThatNoRetainedVersionNeeds() throws IOException {
    run("CREATE TABLE $t (n INT) TBLPROPERTIES (delta.checkpointInterval = 2)");
    for (int version = 1; version <= 6; version++) {
      if (version <= 4) {
        Files.setLastModifiedTime(
            commit(version - 1), java.nio.file.attribute.FileTime.fromMillis(0));
      }
      run("INSERT INTO $t VALUES (" + version + ")");
    }
    assertThat(commit(1)).doesNotExist();
    assertThat(rows("FROM $t VERSION AS OF 3")).isEqualTo("{1} {2} {3}");
    assertThat(sql("DESCRIBE HISTORY $t").count()).isEqualTo(5);
  }

  @Test
  void aDamagedLogHindersNeitherOtherTablesNorItsOwnDrop() throws IOException {
    run("CREATE TABLE damaged (n INT) USING delta LOCATION '$p'");
    log(1, "{'add':");
    run("CREATE TABLE sound USING delta AS SELECT 1", "DROP TABLE sound", "DROP TABLE damaged");
    assertThat(session.catalog().tableExists("damaged")).isFalse();
  }

  @Test
  void optimizeAndVacuumKeepTheRows() throws IOException {
    run("CREATE TABLE $t (_k INT, x BIGINT, y BIGINT) PARTITIONED BY (_k)");
    for (int i = 0; i < 3; i++) {
      run("INSERT INTO $t SELECT id % 2, id % 7, id FROM range(0, 50, 1, 1)");
    }
    String before = rows("FROM $t");
    assertFails("partition columns", "OPTIMIZE $t WHERE x = 1");
    assertThat(rows(sql("OPTIMIZE '$p' WHERE _k = 1").select("metrics")))
        .isEqualTo("{{1, 3, 1, 3}}");
    assertThat(rows(sql("OPTIMIZE $t ZORDER BY (x, y)").select("metrics")))
        .isEqualTo("{{2, 4, 2, 4}}");
    assertThat(rows(sql("OPTIMIZE $t").select("metrics.numFilesAdded"))).isEqualTo("{0}");
    for (Path file : dataFiles()) {
      Files.setLastModifiedTime(file, java.nio.file.attribute.FileTime.fromMillis(0));
    }
    run("VACUUM $t");
    assertFails("RETENTION_PERIOD_TOO_SHORT", "VACUUM $t RETAIN 167 HOURS");
    run("SET spark.databricks.delta.retentionDurationCheck.enabled = false");
    assertThat(sql("VACUUM $t RETAIN 0 HOURS DRY RUN").count()).isEqualTo(7);
    assertThat(dataFiles()).hasSize(9);
    run("VACUUM $t RETAIN 0 HOURS", "RESET spark.databricks.delta.retentionDurationCheck.enabled");
    assertThat(dataFiles()).hasSize(2);
    assertThat(rows("FROM $t")).isEqualTo(before);
    assertFails("MISSING_FILES_FOR_RESTORE", "RESTORE $t TO VERSION AS OF 1");
  }

  @Test
  void anOptionOfTextFilesIsIgnoredButAMisspeltOneIsNot() {
    writing("SELECT 1 AS n", "append").option("header", true).save(path());
    assertFails(
        "replaceWhere",
        () -> writing("SELECT 2 AS n", "overwrite").option("replaceWere", "n = 2").save(path()));
    assertFails(
        "dataChange",
        () -> writing("SELECT 2 AS n", "overwrite").option("dataChange", false).save(path()));
    assertThat(rows("FROM $t")).isEqualTo("{1}");
  }
}
