package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class StreamingTest extends ConnectedTest {
  private static final String ENDLESS = "FROM range(0, 1000000000000000, 1, 2)";
  private static final String SLOW = "SELECT count(DISTINCT hash(id) % 100000) " + ENDLESS;

  /** Runs in a JVM of its own. One partition is the hard case: no task ends before the last row. */
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:glint:");
        ResultSet result =
            connection.createStatement().executeQuery("FROM range(0, 100000000, 1, 1)")) {
      long sum = 0;
      while (result.next()) {
        sum += result.getLong(1);
      }
      System.out.print(sum);
    }
  }

  @Test
  void readsAHundredMillionRowsInASmallHeap() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(java, "-Xmx256m", "-cp", classes, getClass().getName())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .endsWith("4999999950000000");
    } finally {
      child.destroy();
    }
  }

  @Test
  void manyOpenResultsLeaveTheCoresFree() throws SQLException {
    List<ResultSet> open = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      open.add(connection.createStatement().executeQuery(ENDLESS));
    }
    assertThat(first("SELECT count(*) FROM range(1000000) WHERE id % 2 = 0").getLong(1))
        .isEqualTo(500_000);
    for (ResultSet result : open) {
      assertThat(result.next() && result.next()).isTrue();
      assertThat(result.getLong(1)).isEqualTo(1);
    }
  }

  @Test
  void aLateFailureComesAfterTheRowsBeforeIt() throws SQLException {
    ResultSet result = first("SELECT 1 / (id - 90000) FROM range(0, 100000, 1, 4)");
    assertThatThrownBy(
            () -> {
              while (result.next()) {
                assertThat(result.getRow()).isLessThanOrEqualTo(90_000);
              }
            })
        .isInstanceOf(SQLDataException.class);
    assertThat(result.getRow()).isGreaterThanOrEqualTo(75_000);
  }

  @Test
  void cancelStopsTheWorkAndFreesItsMemory() throws Exception {
    CompletableFuture<Long> cancelledAt =
        CompletableFuture.supplyAsync(
            () -> {
              while (budgetInUse() == 0) {
                LockSupport.parkNanos(10_000_000);
              }
              long now = System.nanoTime();
              ((GlintStatement) statement).cancel();
              return now;
            });
    assertThatThrownBy(() -> statement.executeQuery(SLOW))
        .hasFieldOrPropertyWithValue("SQLState", "HY008");
    assertThat(Duration.ofNanos(System.nanoTime() - cancelledAt.get()))
        .isLessThan(Duration.ofSeconds(1));
    assertThat(budgetInUse()).isZero();
    assertThat(first("SELECT 1").getInt(1)).isEqualTo(1);
  }

  @Test
  void cancelBetweenReadsFreesTheMemoryAtOnce() throws SQLException {
    ResultSet result = first(ENDLESS);
    statement.cancel();
    assertThat(budgetInUse()).isZero();
    assertThatThrownBy(() -> rows(result)).hasFieldOrPropertyWithValue("SQLState", "HY008");
  }

  @Test
  void theTimeoutStopsQueriesAndWrites() throws SQLException {
    statement.setQueryTimeout(1);
    for (String sql : List.of(SLOW, "CREATE TABLE t AS " + SLOW)) {
      assertThatThrownBy(() -> statement.execute(sql)).isInstanceOf(SQLTimeoutException.class);
      assertThat(budgetInUse()).isZero();
    }
    statement.setQueryTimeout(0);
    assertThat(rows(statement.executeQuery("SHOW TABLES"))).isEmpty();
  }

  private long budgetInUse() {
    return Internals.memoryPool(((GlintConnection) connection).session().engine().context()).used();
  }
}
