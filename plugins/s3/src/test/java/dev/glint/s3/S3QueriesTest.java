package dev.glint.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import dev.glint.s3.MockS3.Fault;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Queries of S3: what they ask the server, and what they say when it fails them. */
class S3QueriesTest {
  private static final String ROWS =
      "SELECT id, sha2(string(id), 256) AS s, named_struct('a', id, 'b', md5(string(id))) AS n FROM range(0, 100000, 1, 1)";

  private MockS3 server;
  private GlintSession session;

  @BeforeEach
  void start() throws IOException {
    server = new MockS3();
    session = Sessions.open(server.settings());
  }

  @AfterEach
  void stop() {
    session.close();
    server.close();
  }

  private String first(String query) {
    return session.sql(query).first().mkString(" ");
  }

  private static String trace(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  private long storedBytes() {
    return server.objects.values().stream().mapToLong(object -> object.bytes().length).sum();
  }

  @Test
  void aScanHasMoreRequestsUnderWayThanThreads() {
    session.range(0, 40, 1, 1).write().option("maxRecordsPerFile", 1).parquet("s3://lake/t");
    Dataset<Row> table = session.read().parquet("s3://lake/t");
    assertThat(table.count()).isEqualTo(40);
    CountDownLatch together = new CountDownLatch(20);
    server.requests.clear();
    server.faults =
        request -> {
          together.countDown();
          try {
            return together.await(30, TimeUnit.SECONDS) ? Fault.NONE : Fault.DENIED;
          } catch (InterruptedException e) {
            return Fault.DENIED;
          }
        };

    assertThat(table.selectExpr("sum(id)").first().getLong(0)).isEqualTo(780);
    assertThat(server.requests).hasSize(40);
  }

  @Test
  void aScanFetchesJustItsColumnsAndEachOnce() {
    session.sql(ROWS).write().parquet("s3://lake/t");
    session.read().parquet("s3://lake/t").createOrReplaceTempView("t");
    server.requests.clear();
    server.bytesSent.set(0);
    assertThat(first("SELECT sum(id), sum(n.a) FROM t")).isEqualTo("4999950000 4999950000");
    assertThat(server.requests).hasSize(2);
    assertThat(server.bytesSent.getAndSet(0)).isLessThan(storedBytes() / 5);

    assertThat(first("SELECT sum(hash(*)) FROM t"))
        .isEqualTo(first("SELECT sum(hash(*)) FROM (" + ROWS + ")"));
    assertThat(server.bytesSent.get()).isLessThan(storedBytes());
  }

  @Test
  void aScanKeepsWithinLittleMemoryAndGivesItBack() {
    String expected = first("SELECT sum(hash(id, s)) FROM (" + ROWS + ")");
    try (GlintSession small =
        Sessions.builder(server.settings()).config("glint.memory.limit", "16m").create()) {
      for (String format : List.of("parquet", "json")) {
        session.sql(ROWS).write().format(format).save("s3://lake/" + format);
        Dataset<Row> table =
            small.read().schema("id BIGINT, s STRING").format(format).load("s3://lake/" + format);
        assertThat(table.selectExpr("sum(hash(id, s))").first().mkString()).isEqualTo(expected);
        assertThat(table.limit(1).collectAsList()).hasSize(1);
      }
      assertThat(small.sparkContext().textFile("s3://lake/json", 3).count()).isEqualTo(100_000);
      assertThat(Internals.memoryPool(small.sparkContext()).used()).isZero();
    }
  }

  @Test
  void aFileThatIsReplacedWithinASecondIsNotMistakenForTheOld() {
    for (int value : List.of(1, 2)) {
      session
          .sql("SELECT " + value + " AS v")
          .write()
          .option("singleFile", true)
          .mode("overwrite")
          .parquet("s3://lake/f.parquet");
      assertThat(first("SELECT max(v) FROM 's3://lake/f.parquet'")).isEqualTo("" + value);
    }
    Dataset<Row> listed = session.read().parquet("s3://lake/f.parquet");
    server.put("f.parquet", new byte[server.objects.get("f.parquet").bytes().length], Map.of());
    assertThatThrownBy(listed::collectAsList)
        .hasMessageContainingAll("s3://lake/f.parquet", "changed");
  }

  @Test
  void aFailedWriteLeavesNothing() {
    assertThatThrownBy(
            () ->
                session
                    .sql(
                        "SELECT sha2(string(id), 512), 1 div (100000 - id) FROM range(0, 100001, 1, 1)")
                    .write()
                    .csv("s3://lake/t"))
        .hasMessageContaining("DIVIDE_BY_ZERO");
    assertThat(server.requests).anyMatch(request -> request.query().containsKey("partNumber"));
    assertThat(server.objects).isEmpty();
    assertThat(server.unfinishedUploads()).isZero();
  }

  @Test
  void aServerThatFailsIsNotTakenForADamagedFile() {
    session.range(10).write().parquet("s3://lake/t");
    session.sql("SET fs.s3a.retry.limit = 0");
    Dataset<Row> table = session.read().option("ignoreCorruptFiles", true).parquet("s3://lake/t");
    server.faults = request -> Fault.BUSY;
    assertThatThrownBy(table::collectAsList)
        .hasMessageContainingAll("s3://lake/t/part-", "503 SlowDown");
  }

  @Test
  void errorsNameTheUrlAndTheCauseButNoKey() throws IOException {
    assertThatThrownBy(() -> first("SELECT * FROM 's3://pond/t.csv'"))
        .hasMessageContainingAll("s3://pond/t.csv", "no bucket pond");
    assertThatThrownBy(() -> session.range(1).write().json("s3://pond/t"))
        .hasMessageContainingAll("s3://pond/t", "no bucket pond");
    assertThatThrownBy(() -> first("SELECT * FROM 's3://lake/t.csv'"))
        .hasMessageContainingAll("PATH_NOT_FOUND", "s3://lake/t.csv");
    assertThatThrownBy(() -> first("SELECT * FROM 's3://me:pass/word@lake/t.csv'"))
        .satisfies(
            e -> assertThat(trace(e)).contains("fs.s3a.access.key").doesNotContain("pass/word"));

    session.sql("SET fs.s3a.access.key = unknown-id");
    assertThatThrownBy(() -> first("SELECT * FROM 's3://lake/t.csv'"))
        .hasMessageContainingAll("s3://lake/t.csv", "403 InvalidAccessKeyId")
        .satisfies(e -> assertThat(trace(e)).doesNotContain("unknown-id", MockS3.SECRET_KEY));

    server.close();
    assertThatThrownBy(() -> session.sparkContext().textFile("s3://lake/t").count())
        .hasMessageContainingAll("s3://lake/t", "127.0.0.1", "refused");
  }

  @Test
  void settingsAndPlansShowNoKey() {
    session.sql("SET fs.s3a.encryption.key = hidden-key");
    session.range(1).write().parquet("s3://lake/t");
    for (String statement :
        List.of(
            "SET",
            "SET spark.hadoop.fs.s3a.secret.key",
            "EXPLAIN EXTENDED SELECT * FROM 's3://lake/t'",
            "EXPLAIN ANALYZE SELECT * FROM 's3://lake/t'")) {
      assertThat(session.sql(statement).collectAsList().toString())
          .doesNotContain(MockS3.ACCESS_KEY, MockS3.SECRET_KEY, "hidden-key");
    }
  }

  @Test
  void theWarehouseStaysWhereItWasOpened() throws IOException {
    try (MockS3 other = new MockS3();
        GlintSession stored = Sessions.open(server.settings(), "s3://lake/warehouse")) {
      stored.sql("SET fs.s3a.endpoint = " + other.settings().get("fs.s3a.endpoint"));
      stored.range(5).write().parquet("s3://lake/t");
      stored.sql("CREATE TABLE t PARTITIONED BY (k) AS SELECT id, id % 2 AS k FROM 's3://lake/t'");
      stored.sql("INSERT OVERWRITE t SELECT id * 2, k FROM t");

      assertThat(stored.sql("SELECT sum(id) FROM t").first().getLong(0)).isEqualTo(20);
      assertThat(stored.catalog().tableExists("t")).isTrue();
      assertThat(other.objects.keySet()).isNotEmpty().allMatch(key -> key.startsWith("t/"));
      assertThat(server.objects.keySet())
          .isNotEmpty()
          .allMatch(key -> key.startsWith("warehouse/"));
    }
  }

  @Test
  void aSmallCsvFileIsFetchedOnceForItsLayoutAndOnceForItsRows() {
    server.put("t.csv", "id,name\n1,one\n2,two\n".getBytes(UTF_8), Map.of());
    Dataset<Row> table =
        session.read().schema("id INT, name STRING").option("header", true).csv("s3://lake/t.csv");
    assertThat(table.selectExpr("sum(id)").first().getLong(0)).isEqualTo(3);
    assertThat(server.requests).filteredOn(MockS3.Request::readsObject).hasSize(2);
  }
}
