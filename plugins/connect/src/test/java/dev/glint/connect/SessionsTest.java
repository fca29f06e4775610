package dev.glint.connect;

import static dev.glint.connect.Plans.column;
import static dev.glint.connect.Plans.range;
import static dev.glint.connect.Plans.select;
import static dev.glint.connect.Plans.sql;
import static dev.glint.connect.TestClient.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.connect.session.SqlInternals;
import dev.glint.session.run.CacheManager;
import dev.glint.session.serve.ServerOptions;
import io.grpc.InsecureChannelCredentials;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import org.apache.spark.connect.proto.AnalyzePlanRequest;
import org.apache.spark.connect.proto.CloneSessionRequest;
import org.apache.spark.connect.proto.CloneSessionResponse;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.Relation;
import org.junit.jupiter.api.Test;

/** What a session keeps to itself, and when that is freed. */
class SessionsTest extends ServerTestBase {
  @Test
  void sessionsShareTablesButNotViewsOrSettings() {
    client.statement("CREATE TABLE shared AS SELECT 1 AS n");
    client.statement("CREATE TEMP VIEW own AS SELECT 2 AS n");
    client.statement("SET spark.sql.ansi.enabled = false");
    try (TestClient other = new TestClient(server, engine)) {
      assertThat(other.rows(sql("TABLE shared"))).isEqualTo("[1]");
      assertFails("TABLE_OR_VIEW_NOT_FOUND", () -> other.rows(sql("TABLE own")));
      assertFails("DIVIDE_BY_ZERO", () -> other.rows(sql("SELECT 1 / 0")));
    }
    assertThat(client.rows(sql("SELECT n / 0 FROM own"))).isEqualTo("[null]");
  }

  @Test
  void aCloneStartsAlikeAndThenGoesItsOwnWay() {
    client.statement("CREATE TEMP VIEW own AS SELECT 2 AS n");
    client.statement("SET spark.sql.ansi.enabled = false");
    String id =
        client
            .unary(
                "CloneSession",
                CloneSessionRequest.newBuilder().setSessionId(client.id),
                CloneSessionResponse.getDefaultInstance())
            .getNewSessionId();
    client.statement("DROP VIEW own");
    try (TestClient clone =
        new TestClient(server.port(), engine, id, InsecureChannelCredentials.create(), null)) {
      assertThat(clone.rows(sql("SELECT n, n / 0 FROM own"))).isEqualTo("[2,null]");
    }
  }

  @Test
  void persistedRowsServeLaterPlansUntilTheSessionIsReleased() {
    Relation drawn = sql("SELECT uuid() AS u");
    client.analyze(
        AnalyzePlanRequest.newBuilder()
            .setPersist(AnalyzePlanRequest.Persist.newBuilder().setRelation(drawn)));
    String first = client.rows(drawn);
    client.statement("CREATE TEMP VIEW unrelated AS SELECT 1");
    assertThat(client.rows(select(drawn, column(drawn, "u")))).isEqualTo(first);
    ResolvedQuery query =
        SqlInternals.query(server.frame(server.session("", client.id), drawn.toByteArray()));
    CacheManager caches = engine.newSession().state().shared().caches();
    assertThat(caches.holds(query.plan())).isTrue();
    client.release();
    assertThat(caches.holds(query.plan())).isFalse();
    assertFails("INVALID_HANDLE.SESSION_CLOSED", () -> client.rows(range(1)));
  }

  @Test
  void aClientLearnsThatItsSessionWasLost() {
    ExecutePlanRequest.Builder request =
        client.request(range(1)).setClientObservedServerSideSessionId(UUID.randomUUID().toString());
    assertFails("INVALID_HANDLE.SESSION_CHANGED", () -> client.execute(request.build()).next());
    assertFails(
        "INVALID_HANDLE.FORMAT",
        () -> client.execute(client.request(range(1)).setSessionId("mine").build()).next());
  }

  @Test
  void anIdleSessionIsFreed() throws IOException, InterruptedException {
    ServerOptions impatient =
        new ServerOptions(InetAddress.getLoopbackAddress(), 0, null, null, Duration.ofMillis(300));
    try (ConnectServer own = ConnectServer.start(engine, impatient);
        TestClient idle = new TestClient(own, engine)) {
      CountDownLatch freed = new CountDownLatch(1);
      own.session("", idle.id).part(AutoCloseable.class, () -> freed::countDown);
      freed.await();
      assertFails("INVALID_HANDLE.SESSION_CLOSED", () -> idle.rows(range(1)));
    }
  }
}
