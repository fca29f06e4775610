package dev.glint.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.fs.FileSystems;
import dev.glint.spi.FileSystemKit;
import dev.glint.sql.GlintSession;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The contract of a file system, and all of Glint's uses of one, against a real server. */
@Tag("servers")
class SeaweedTest extends FileSystemKit {
  private static SeaweedServer server;

  @BeforeAll
  static void start() throws Exception {
    server = new SeaweedServer();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Override
  protected String newFolder() {
    return "s3a://lake/" + UUID.randomUUID();
  }

  @Override
  protected Map<String, String> settings() {
    return server.settings();
  }

  private static long sum(GlintSession session, String query) {
    return session.sql(query).first().getLong(0);
  }

  @Test
  void everyFormatIsWrittenAndRead() {
    String root = newFolder() + "/a b+c";
    try (GlintSession session = Sessions.open(settings())) {
      for (String format : List.of("parquet", "csv", "json", "arrow")) {
        session
            .sql("SELECT id, concat('k &', id % 3) AS k FROM range(1000)")
            .write()
            .partitionBy("k")
            .format(format)
            .options(format.equals("csv") ? Map.of("header", "true") : Map.of())
            .save(root + "/" + format);
        assertThat(
                sum(session, "SELECT sum(id) FROM '" + root + "/" + format + "' WHERE k = 'k &0'"))
            .isEqualTo(166_833);
        assertThat(sum(session, "SELECT count(*) FROM '" + root + "/" + format + "/*/part-*'"))
            .isEqualTo(1000);
      }
    }
  }

  @Test
  void aLargeFileGoesUpAndIsCopiedInParts() throws IOException {
    String path = newFolder() + "/large";
    byte[] bytes = new byte[20 << 20];
    new Random(1).nextBytes(bytes);
    try (OutputStream out = FileSystems.of(path).create(path)) {
      out.write(bytes);
    }
    new ObjectWrites(new Bucket("s3a://lake", settings()))
        .copyInParts(path, path + "-copy", bytes.length, 6 << 20);

    try (InputStream in = FileSystems.of(path).read(path + "-copy")) {
      assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);
    }
  }

  @Test
  void aWrongSecretIsRefusedAndNotShown() {
    Map<String, String> wrong = settings();
    wrong.put("fs.s3a.secret.key", "another-secret");
    try (GlintSession session = Sessions.open(wrong)) {
      assertThatThrownBy(() -> session.read().parquet("s3://lake/t"))
          .hasMessageContainingAll("s3://lake/t", "SignatureDoesNotMatch")
          .hasMessageNotContaining("another-secret");
    }
  }

  @Test
  void twoEnginesLoseNoRowsOfAFolderOrOfTheWarehouse() {
    String root = newFolder();
    try (GlintSession first = Sessions.open(settings(), root + "/warehouse");
        GlintSession second = Sessions.open(settings(), root + "/warehouse")) {
      first.sql("CREATE TABLE t (id BIGINT)");
      Stream.of(first, second)
          .map(
              session ->
                  CompletableFuture.runAsync(
                      () -> {
                        for (int round = 0; round < 5; round++) {
                          session.sql("INSERT INTO t SELECT id FROM range(0, 10, 1, 2)");
                          session
                              .range(0, 10, 1, 2)
                              .write()
                              .mode("append")
                              .parquet(root + "/folder");
                        }
                      },
                      work -> new Thread(work).start()))
          .toList()
          .forEach(CompletableFuture::join);
      second.sql("INSERT OVERWRITE t SELECT id FROM t WHERE id < 9");

      assertThat(sum(first, "SELECT sum(id) FROM t")).isEqualTo(360);
      assertThat(sum(first, "SELECT sum(id) FROM '" + root + "/folder'")).isEqualTo(450);
    }
  }

  @Test
  void aKilledWriterLeavesOneWholeVersion() throws Exception {
    String table = newFolder() + "/t";
    Map<String, String> settings = settings();
    settings.put("fs.s3a.lock.lease", "2s");
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-cp",
                System.getProperty("java.class.path")));
    settings.forEach((key, value) -> command.add("-Dspark.hadoop." + key + "=" + value));
    command.addAll(List.of(Overwriter.class.getName(), table));
    Process writer =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      assertThat(writer.getInputStream().read()).isEqualTo('!');
      while (writer.isAlive() && FileSystems.of(table).status(table + "/.glint-journal") == null) {
        Thread.onSpinWait();
      }
    } finally {
      writer.destroyForcibly().waitFor();
    }

    try (GlintSession session = Sessions.open(settings)) {
      assertThat(
              session
                  .read()
                  .parquet(table)
                  .selectExpr("count(*)", "count(DISTINCT version)")
                  .first()
                  .mkString(" "))
          .isEqualTo("100 1");
      session.range(7).write().mode("overwrite").parquet(table);
      assertThat(session.read().parquet(table).count()).isEqualTo(7);
    }
  }

  /** Replaces a table of many files until it is killed. */
  static final class Overwriter {
    public static void main(String[] args) {
      GlintSession session = Sessions.open(Map.of());
      for (int version = 0; version < 100; version++) {
        session
            .range(100)
            .selectExpr("id", version + " AS version")
            .write()
            .option("maxRecordsPerFile", 1)
            .mode("overwrite")
            .parquet(args[0]);
        System.out.println("!");
      }
    }
  }
}
