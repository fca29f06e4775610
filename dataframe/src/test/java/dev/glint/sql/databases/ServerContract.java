package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What must also hold for a database in another process. */
@Tag("servers")
abstract class ServerContract extends DatabaseContract {
  /** A query of the given number of rows, each with a megabyte of text as {@code c}. */
  abstract String wideRows(int count);

  /** The text of the statements that the server is running. */
  abstract List<String> runningStatements();

  @Test
  void anInterruptEndsTheStatementOnTheServer() throws Exception {
    assertThat(interrupted(read("(" + endlessQuery() + ") abandoned")::collectAsList))
        .hasMessageContaining("OPERATION_CANCELED");
    while (runningStatements().stream().anyMatch(text -> text.contains("abandoned"))) {
      Thread.sleep(10);
    }
  }

  @Test
  void aWriteThatWaitsForALockCanBeInterrupted() throws Exception {
    String table = table("c INT", "1");
    try (Connection other = DriverManager.getConnection(url);
        Statement statement = other.createStatement()) {
      other.setAutoCommit(false);
      statement.execute("UPDATE " + table + " SET c = 1");
      for (boolean truncate : new boolean[] {true, false}) {
        assertThat(
                interrupted(
                    writer("SELECT 2 AS c", "overwrite", table).option("truncate", truncate)::save))
            .hasMessageContaining("OPERATION_CANCELED");
      }
      other.commit();
    }
    assertThat(ask("SELECT c FROM " + table)).containsExactly("1");
    assertThat(scratchTables()).isEmpty();
  }

  @Test
  void waitingForAServerThatNeverAnswersCanBeInterrupted() throws Exception {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String elsewhere = url.replaceFirst(":\\d+/", ":" + mute.getLocalPort() + "/");
      assertThat(interrupted(reader("t").option("url", elsewhere)::load))
          .hasMessageContaining("OPERATION_CANCELED");
    }
  }

  /** A hundred gigabytes fit in no heap, and could not be read to their end in time either. */
  @Test
  void aResultIsFetchedAsItIsNeeded() {
    Dataset<Row> rows = read("(" + wideRows(100_000) + ") q");
    assertThat(rows.selectExpr("length(c)").limit(40).collectAsList()).hasSize(40);
  }
}
