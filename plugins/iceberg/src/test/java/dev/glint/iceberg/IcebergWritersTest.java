package dev.glint.iceberg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.udf.UDF1;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.DataFiles;
import org.apache.iceberg.FileMetadata;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.mapping.MappingUtil;
import org.apache.iceberg.mapping.NameMappingParser;
import org.junit.jupiter.api.Test;

/** Other writers: their commits during a statement, and files that Glint would not write. */
class IcebergWritersTest extends IcebergTestBase {
  private static final Queue<String> PENDING = new ConcurrentLinkedQueue<>();

  @Test
  void appendsAtOnceLoseNothing() {
    run(
        "CREATE TABLE lake.db.t (id INT) TBLPROPERTIES ('commit.retry.num-retries' = '50', 'commit.retry.min-wait-ms' = '1', 'commit.retry.max-wait-ms' = '20')");
    CompletableFuture.allOf(
            IntStream.range(0, 12)
                .mapToObj(
                    id ->
                        CompletableFuture.runAsync(
                            () -> run("INSERT INTO lake.db.t VALUES (" + id + ")"),
                            work -> new Thread(work).start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
    check("SELECT count(*), sum(id) FROM lake.db.t", "{12, 66}");
  }

  @Test
  void aCommitThatSparkRenamesOverIsMadeAgain() throws Exception {
    run("CREATE TABLE lake.db.t (id INT)");
    Path metadata = folder.resolve("db/t/metadata");
    Path second = metadata.resolve("v2.metadata.json");
    Path draft =
        Files.copy(
            metadata.resolve("v1.metadata.json"),
            metadata.resolve(UUID.randomUUID() + ".metadata.json"));
    CompletableFuture<Void> insert =
        CompletableFuture.runAsync(
            () -> run("INSERT INTO lake.db.t VALUES (1)"), work -> new Thread(work).start());
    while (!Files.exists(second) && !insert.isDone()) {
      Files.setLastModifiedTime(draft, FileTime.from(Instant.now()));
      Thread.sleep(1);
    }
    Files.move(draft, second, StandardCopyOption.ATOMIC_MOVE);
    insert.join();

    check("TABLE lake.db.t", "{1}");
    assertThat(metadata.resolve("version-hint.text")).hasContent("3");
  }

  @Test
  void writersContendForOneNameWhileTheCompressionChanges() {
    run(
        "CREATE TABLE lake.db.t (id INT)",
        "ALTER TABLE lake.db.t SET TBLPROPERTIES ('write.metadata.compression-codec' = 'gzip')",
        "INSERT INTO lake.db.t VALUES (1)");

    assertThat(folder.resolve("db/t/metadata/v2.metadata.json")).exists();
    assertThat(folder.resolve("db/t/metadata/v3.gz.metadata.json")).exists();
    check("TABLE lake.db.t", "{1}");
  }

  @Test
  void aChangeFailsIfItsPartitionChangesMeanwhile() throws Exception {
    run(
        "CREATE TABLE lake.db.t PARTITIONED BY (k) AS SELECT * FROM VALUES ('a', 1), ('b', 2) t(k, id)");
    meanwhile("INSERT INTO lake.db.t VALUES ('b', 3)");
    run("UPDATE lake.db.t SET id = meanwhile(id) + 10 WHERE k = 'a'");
    meanwhile("INSERT INTO lake.db.t VALUES ('a', 4)");
    fails("UPDATE lake.db.t SET id = meanwhile(id) WHERE k = 'a'", "ICEBERG_CONCURRENT_CHANGE");
    meanwhile("DELETE FROM lake.db.t WHERE id = 2");
    fails("UPDATE lake.db.t SET id = meanwhile(id) WHERE id = 2", "ICEBERG_CONCURRENT_CHANGE");
    meanwhile("INSERT INTO lake.db.t VALUES ('c', 5)");
    fails(
        "INSERT OVERWRITE lake.db.t SELECT k, meanwhile(id) FROM lake.db.t",
        "ICEBERG_CONCURRENT_CHANGE");
    check("TABLE lake.db.t", "{a, 11} {a, 4} {b, 3} {c, 5}");
    // A refused write leaves no file behind.
    try (Stream<Path> files = Files.walk(folder.resolve("db/t/data"))) {
      assertThat(files.filter(Files::isRegularFile).count())
          .isEqualTo(number("SELECT count(DISTINCT file_path) FROM lake.db.t.all_data_files"));
    }
  }

  /**
   * Makes the function {@code meanwhile} commit a statement at its first call, in another engine.
   */
  private void meanwhile(String statement) {
    PENDING.add(statement.replace("lake.db.t", "iceberg.`" + folder + "/db/t`"));
    session
        .udf()
        .register(
            "meanwhile",
            (UDF1<Integer, Integer>)
                id -> {
                  String next = PENDING.poll();
                  if (next != null) {
                    CompletableFuture.runAsync(
                            () -> runElsewhere(next), work -> new Thread(work).start())
                        .join();
                  }
                  return id;
                },
            DataTypes.IntegerType);
  }

  private static void runElsewhere(String statement) {
    GlintSession other =
        GlintSession.builder()
            .master("local[1]")
            .config("spark.sql.warehouse.dir", ":memory:")
            .create();
    try {
      other.sql(statement);
    } finally {
      other.stop();
    }
  }

  @Test
  void equalityDeletesRemoveOnlyOlderRows() throws Exception {
    run("CREATE TABLE lake.db.t AS SELECT * FROM VALUES (1, 'a'), (2, NULL), (3, 'c') t(id, k)");
    Path keys =
        parquet(
            session
                .sql("SELECT * FROM VALUES ('a'), (NULL) t(k)")
                .withMetadata("k", new MetadataBuilder().putLong("parquet.field.id", 2).build()));
    library()
        .newRowDelta()
        .addDeletes(
            FileMetadata.deleteFileBuilder(PartitionSpec.unpartitioned())
                .ofEqualityDeletes(2)
                .withPath(keys.toString())
                .withFileSizeInBytes(Files.size(keys))
                .withRecordCount(2)
                .build())
        .commit();
    run("INSERT INTO lake.db.t VALUES (4, 'a')");
    check("SELECT id FROM lake.db.t", "{3} {4}");
    run("UPDATE lake.db.t SET id = 5 WHERE id = 3");
    check("TABLE lake.db.t", "{4, a} {5, c}");
  }

  @Test
  void importedFilesAreReadByTheNameMapping() throws Exception {
    run("CREATE TABLE lake.db.t (id INT, s STRUCT<x: INT>, k STRING) PARTITIONED BY (k)");
    Path file = parquet(session.sql("SELECT named_struct('x', 7) AS s, 1 AS id"));
    BaseTable table = library();
    table
        .updateProperties()
        .set(
            TableProperties.DEFAULT_NAME_MAPPING,
            NameMappingParser.toJson(MappingUtil.create(table.schema())))
        .commit();
    table
        .newAppend()
        .appendFile(
            DataFiles.builder(table.spec())
                .withPath(file.toString())
                .withPartitionPath("k=a")
                .withFileSizeInBytes(Files.size(file))
                .withRecordCount(1)
                .build())
        .commit();
    run(
        "ALTER TABLE lake.db.t RENAME COLUMN id TO n",
            "ALTER TABLE lake.db.t RENAME COLUMN s.x TO y",
        "ALTER TABLE lake.db.t DROP PARTITION FIELD k",
            "INSERT INTO lake.db.t VALUES (2, struct(8), 'b')");
    check("SELECT n, s.y, k FROM lake.db.t", "{1, 7, a} {2, 8, b}");
  }

  private Path parquet(Dataset<Row> rows) {
    Path file = folder.resolve("other.parquet");
    rows.write().option("singleFile", true).parquet(file.toString());
    return file;
  }
}
