package dev.glint.iceberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Row;
import dev.glint.sql.functions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.iceberg.types.Types;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IcebergTablesTest extends IcebergTestBase {
  static final String ALL_TYPES =
      """
      SELECT 1 AS id, true AS b, 1Y AS i8, 2S AS i16, 3L AS i64, 1.5F AS f, double('NaN') AS d, 1.25 AS d3,
        12345678901234.567 AS d17, 12345678901234567890.0123456789 AS d30, 'é/a b+%' AS s, X'00FF' AS bin,
        DATE '1500-02-28' AS day, TIMESTAMP '1969-12-31 23:59:59.999999' AS ts, TIMESTAMP_NTZ '2024-02-29 12:00:00' AS ntz,
        array(array(1, NULL)) AS a, map('k', named_struct('v', array('x'))) AS m, named_struct('x', 1, 'y', 'z') AS st
      UNION ALL SELECT 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "PARTITIONED BY (b, i8, f, d3, s, bin, day, ts, ntz, st.x)",
        "PARTITIONED BY (years(day), hours(ts), months(ntz), bucket(4, d30), truncate(2, s), truncate(i16, 10), bucket(3, bin))"
      })
  void keepsEveryType(String partitioning) {
    run(
        "CREATE TABLE lake.db.t " + partitioning + " AS " + ALL_TYPES,
        "INSERT INTO lake.db.t " + ALL_TYPES);
    check("TABLE lake.db.t", text(session.sql(ALL_TYPES + " UNION ALL " + ALL_TYPES)));
    for (String column : "b i8 i16 i64 f d d3 d17 d30 s bin day ts ntz".split(" ")) {
      String value = "(SELECT max(" + column + ") FROM (" + ALL_TYPES + "))";
      check("SELECT id FROM lake.db.t WHERE " + column + " = " + value, "{1} {1}");
      check("SELECT id FROM lake.db.t WHERE " + column + " IS NULL", "{2} {2}");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void changesRows(int version) {
    run(
        "CREATE TABLE lake.db.t (id INT NOT NULL, k STRING) PARTITIONED BY (truncate(10, id)) TBLPROPERTIES ('format-version' = '"
            + version
            + "')",
        "INSERT INTO lake.db.t VALUES (1, 'a'), (2, 'b'), (11, 'c'), (21, 'd')",
        "UPDATE lake.db.t SET k = 'B' WHERE id = 2",
        "DELETE FROM lake.db.t WHERE k = 'c'",
        """
        MERGE INTO lake.db.t t USING VALUES (1, 'x'), (31, 'y') s(id, k) ON t.id = s.id
        WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *
        """);
    check("TABLE lake.db.t", "{1, x} {2, B} {21, d} {31, y}");
    check(
        "SELECT operation, summary['deleted-data-files'] FROM lake.db.t.snapshots",
        "{append, null} {delete, 1} {overwrite, 1} {overwrite, 1}");
    fails("INSERT INTO lake.db.t VALUES (NULL, 'n')", "NOT_NULL");
  }

  @Test
  void overwrites() throws Exception {
    run(
        "CREATE TABLE lake.db.t (k STRING, id INT) PARTITIONED BY (k)",
        "INSERT INTO lake.db.t VALUES ('a', 1), ('b', 2), ('', 3), (NULL, 4)",
        "INSERT OVERWRITE lake.db.t PARTITION (k = 'a') VALUES (5)");
    check("TABLE lake.db.t", "{, 3} {a, 5} {b, 2} {null, 4}");
    session.sql("SELECT 'b' AS k, 6 AS id").writeTo("lake.db.t").overwritePartitions();
    session
        .sql("SELECT 'c' AS k, 7 AS id")
        .writeTo("lake.db.t")
        .overwrite(functions.col("id").lt(4));
    check("TABLE lake.db.t", "{a, 5} {b, 6} {c, 7} {null, 4}");
    run("INSERT OVERWRITE lake.db.t SELECT 'z', max(id) FROM lake.db.t");
    check("TABLE lake.db.t", "{z, 7}");

    run(
        "REPLACE TABLE lake.db.t PARTITIONED BY (days(d)) AS SELECT DATE '2024-01-01' + CAST(id AS INT) AS d, 'old' AS v FROM range(2)",
        "SET spark.sql.sources.partitionOverwriteMode = dynamic",
        "INSERT OVERWRITE lake.db.t VALUES (DATE '2024-01-02', 'new')");
    check("TABLE lake.db.t", "{2024-01-01, old} {2024-01-02, new}");
  }

  @Test
  void opensNoFileThatPartitionsOrBoundsRuleOut() throws Exception {
    session
        .range(100)
        .selectExpr("id", "id DIV 50 AS half")
        .writeTo("lake.db.t")
        .partitionedBy(functions.bucket(4, functions.col("id")), functions.col("half"))
        .create();
    String kept =
        session.sql("SELECT input_file_name() FROM lake.db.t WHERE id = 7").first().getString(0);
    for (Row file : session.sql("SELECT file_path FROM lake.db.t.files").collectAsList()) {
      Path path = Path.of(file.getString(0).substring("file:".length()));
      if (!kept.endsWith(path.getFileName().toString())) {
        Files.delete(path);
      }
    }
    check("SELECT * FROM lake.db.t WHERE id = 7", "{7, 0}");
    check("SELECT * FROM lake.db.t WHERE id > 100", "");
    fails("SELECT sum(id) FROM lake.db.t", "FAILED_READ_FILE");
  }

  @Test
  void evolvesColumnsAndPartitions() {
    run(
        "CREATE TABLE lake.db.t (id INT, a STRING, b FLOAT, s STRUCT<x: INT>, l ARRAY<STRUCT<p: INT>>) TBLPROPERTIES ('format-version' = '3')",
        "INSERT INTO lake.db.t VALUES (1, 'one', 1.5, struct(1), array(struct(1)))",
        "ALTER TABLE lake.db.t RENAME COLUMN a TO name",
        "ALTER TABLE lake.db.t DROP COLUMN b",
        "ALTER TABLE lake.db.t ADD COLUMNS (b INT FIRST, a DATE DEFAULT DATE '2024-02-29', s.y STRING, l.element.q INT)",
        "ALTER TABLE lake.db.t RENAME COLUMN l.element.p TO r",
        "ALTER TABLE lake.db.t ALTER COLUMN id TYPE BIGINT",
        "ALTER TABLE lake.db.t ALTER COLUMN id SET NOT NULL",
        "ALTER TABLE lake.db.t ADD PARTITION FIELD bucket(2, id) AS shard",
        "ALTER TABLE lake.db.t WRITE ORDERED BY name DESC",
        "INSERT INTO lake.db.t (id, name) VALUES (2, 'two')",
        "ALTER TABLE lake.db.t REPLACE PARTITION FIELD shard WITH name",
        "INSERT INTO lake.db.t (id, name, a) VALUES (3, 'three', NULL)");
    check(
        "TABLE lake.db.t",
        "{null, 1, one, {1, null}, [{1, null}], 2024-02-29} {null, 2, two, null, null, 2024-02-29} {null, 3, three, null, null, null}");
    check("SELECT id FROM lake.db.t WHERE id = 2 OR id = 1 AND a IS NOT NULL", "{1} {2}");
    check("SELECT spec_id FROM lake.db.t.files", "{0} {1} {2}");
    fails("ALTER TABLE lake.db.t ALTER COLUMN id TYPE DECIMAL(30)", "ICEBERG_INVALID_OPERATION");
    fails("ALTER TABLE lake.db.t ADD COLUMN c DATE DEFAULT current_date()", "other than a literal");
    fails("ALTER TABLE lake.db.t ADD CONSTRAINT c CHECK (id > 0)", "constraints");
  }

  @Test
  void travelsInTimeAndOnBranches() {
    run(
        "CREATE TABLE lake.db.t AS SELECT 1 AS id",
        "ALTER TABLE lake.db.t CREATE TAG one RETAIN 7 DAYS",
        "ALTER TABLE lake.db.t CREATE BRANCH trial");
    long first = number("SELECT snapshot_id FROM lake.db.t.history");
    String time =
        session.sql("SELECT string(committed_at) FROM lake.db.t.snapshots").first().getString(0);
    run(
        "ALTER TABLE lake.db.t ADD COLUMN k STRING", "INSERT INTO lake.db.t VALUES (2, 'main')",
        "INSERT INTO lake.db.t.branch_trial VALUES (3, 'trial')",
            "UPDATE lake.db.t.branch_trial SET k = 'set' WHERE id = 1");

    check("TABLE lake.db.t", "{1, null} {2, main}");
    check("SELECT * FROM lake.db.t VERSION AS OF " + first, "{1}");
    check("SELECT * FROM lake.db.t TIMESTAMP AS OF '" + time + "'", "{1}");
    check("TABLE lake.db.t.tag_one", "{1}");
    check("SELECT * FROM lake.db.t VERSION AS OF 'trial'", "{1, set} {3, trial}");
    assertThat(
            text(
                session
                    .read()
                    .format("iceberg")
                    .option("start-snapshot-id", first)
                    .load("lake.db.t")))
        .isEqualTo("{2, main}");
    fails("SELECT * FROM lake.db.t VERSION AS OF 1", "ICEBERG_SNAPSHOT_NOT_FOUND");
    fails("INSERT INTO lake.db.t.tag_one VALUES (4)", "only a branch");

    run("CALL lake.system.rollback_to_snapshot('db.t', " + first + ")");
    check("TABLE lake.db.t", "{1, null}");
    run(
        "CALL lake.system.fast_forward(table => 'db.t', branch => 'main', to => 'trial')",
        "ALTER TABLE lake.db.t DROP TAG one");
    Row expired =
        session
            .sql("CALL lake.system.expire_snapshots('db.t', TIMESTAMP '2999-01-01 00:00:00')")
            .first();
    assertThat(List.of(expired.getLong(0), expired.getLong(4))).containsExactly(2L, 3L);
    check("TABLE lake.db.t", "{1, set} {3, trial}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "history",
        "snapshots",
        "refs",
        "files",
        "entries",
        "manifests",
        "partitions",
        "all_data_files",
        "all_manifests"
      })
  void hasMetadataTables(String name) {
    run(
        "CREATE TABLE lake.db.t PARTITIONED BY (days(d)) AS SELECT DATE '2024-01-01' AS d, 'x' AS s");
    assertThat(session.table("lake.db.t." + name).collectAsList()).hasSize(1);
  }

  @Test
  void readsAndWritesByPathEvenAfterAMove() throws Exception {
    session.range(2).write().format("iceberg").save(folder.resolve("old").toString());
    Path moved = Files.move(folder.resolve("old"), folder.resolve("new"));
    Files.delete(moved.resolve("metadata/version-hint.text"));
    run(
        "INSERT INTO iceberg.`" + moved + "` VALUES (2)",
        "DELETE FROM iceberg.`" + moved + "` WHERE id = 0",
        "CREATE TABLE moved USING iceberg LOCATION '" + moved + "'");

    check("FROM '" + moved + "'", "{1} {2}");
    check("TABLE moved", "{1} {2}");
    check("SELECT count(*) FROM default.moved.snapshots", "{3}");
    check("SELECT count(*) FROM iceberg.`" + moved + "`.snapshots", "{3}");
    check("TABLE iceberg.`" + moved + "/metadata/v1.metadata.json`", "{0} {1}");
    assertThat(folder.resolve("old")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void compactsSmallFiles(int version) {
    run(
        "CREATE TABLE lake.db.t (id INT, k STRING) PARTITIONED BY (k) TBLPROPERTIES ('format-version' = '"
            + version
            + "')",
        "INSERT INTO lake.db.t VALUES (1, 'a'), (2, 'b')",
        "INSERT INTO lake.db.t VALUES (3, 'a')",
        "CALL lake.system.rewrite_data_files('db.t')",
        "CALL lake.system.rewrite_data_files(table => 'db.t', options => map('min-input-files', '2'))");
    check("SELECT partition.k, record_count FROM lake.db.t.files", "{a, 2} {b, 1}");
    check("SELECT operation FROM lake.db.t.snapshots", "{append} {append} {replace}");
    check("TABLE lake.db.t", "{1, a} {2, b} {3, a}");
  }

  @Test
  void refusesWhatItLacksByName() {
    fails(
        "CREATE TABLE p (d DATE, i INT) USING parquet PARTITIONED BY (days(d))",
        "transform in the format parquet");
    fails(
        "CREATE TABLE lake.db.t (i INT) PARTITIONED BY (bucket(0, i))",
        "INVALID_PARTITION_TRANSFORM");
    fails("CREATE TABLE lake.db.t (i INT) PARTITIONED BY (days(i))", "ICEBERG_INVALID_OPERATION");
    fails("CREATE TABLE lake.db.t (i INT) PARTITIONED BY (days(j))", "UNRESOLVED_COLUMN");
    fails("CREATE TABLE lake.db.`../t` (i INT)", "INVALID_SCHEMA_OR_RELATION_NAME");
    run("CREATE TABLE lake.db.t (i INT) TBLPROPERTIES ('format-version' = '3')");
    fails("CREATE VIEW lake.db.v AS SELECT 1", "views in the catalog lake");
    library().updateSchema().addColumn("u", Types.UUIDType.get()).commit();
    fails("INSERT INTO lake.db.t VALUES (1, 'u')", "the type uuid");
    library().updateSchema().addColumn("n", Types.TimestampNanoType.withZone()).commit();
    fails("TABLE lake.db.t", "timestamptz_ns");
  }

  @Test
  void aFilterOnPartitionsSkipsManifests() throws IOException {
    run(
        "CREATE TABLE lake.db.t (n INT, k STRING, day DATE) PARTITIONED BY (k, months(day)) TBLPROPERTIES ('commit.manifest-merge.enabled' = 'false')",
        "INSERT INTO lake.db.t VALUES (1, 'a', DATE '2024-01-31')");
    Path first =
        Path.of(URI.create(library().currentSnapshot().allManifests(library().io()).get(0).path()));
    run(
        "INSERT INTO lake.db.t VALUES (2, 'b', DATE '2024-02-01'), (3, NULL, DATE '2024-03-01')",
        "ALTER TABLE lake.db.t DROP PARTITION FIELD k",
        "INSERT INTO lake.db.t VALUES (4, 'b', DATE '2024-04-01')");
    byte[] manifest = Files.readAllBytes(first);
    Files.delete(first);

    check("SELECT n FROM lake.db.t WHERE k = 'b'", "{2} {4}");
    check("SELECT n FROM lake.db.t WHERE k IS NULL", "{3}");
    check(
        "SELECT k, count(*) FROM lake.db.t WHERE day >= '2024-02-01' GROUP BY k",
        "{b, 2} {null, 1}");
    check("SELECT count(*), max(n) FROM lake.db.t WHERE day > '2030-01-01'", "{0, null}");
    check(
        "SELECT a.n, b.n FROM lake.db.t a JOIN lake.db.t b USING (k) WHERE a.k = 'b' AND b.day = '2024-04-01'",
        "{2, 4} {4, 4}");
    fails("SELECT n FROM lake.db.t WHERE day >= '2024-01-31'", first.getFileName().toString());
    Files.write(first, manifest);
    check("SELECT n FROM lake.db.t WHERE day >= '2024-01-31'", "{1} {2} {3} {4}");
  }

  @Test
  void aCollationIsRefusedInAColumnAndPrunesNothingInAFilter() {
    run(
        "CREATE TABLE lake.db.t (s STRING, k STRING) PARTITIONED BY (k, bucket(8, s), truncate(1, s))",
        "INSERT INTO lake.db.t VALUES ('B', 'X')",
        "INSERT INTO lake.db.t VALUES ('b', 'x')");

    check(
        "SELECT * FROM lake.db.t WHERE s COLLATE UTF8_LCASE = 'b' AND k = 'x' COLLATE UTF8_LCASE",
        "{B, X} {b, x}");
    fails("ALTER TABLE lake.db.t ALTER COLUMN s TYPE STRING COLLATE UTF8_LCASE", "collation");
    fails("CREATE TABLE lake.db.u AS SELECT 'a' COLLATE UTF8_LCASE AS s", "collation");
  }

  @Test
  void anOptionOfTextFilesIsIgnoredButNoneThatWouldKeepRows() {
    run("CREATE TABLE lake.db.t AS SELECT 1 AS n");
    session.sql("SELECT 2 AS n").writeTo("lake.db.t").option("header", true).append();
    var writer = session.sql("SELECT 3 AS n").writeTo("lake.db.t").option("replaceWhere", "n = 3");
    assertThatThrownBy(writer::overwritePartitions).hasMessageContaining("replaceWhere");
    assertThatThrownBy(writer::createOrReplace).hasMessageContaining("replaceWhere");
    assertThatThrownBy(() -> writer.overwrite(functions.lit(true)))
        .hasMessageContaining("replaceWhere");
    check("TABLE lake.db.t", "{1} {2}");
  }
}
