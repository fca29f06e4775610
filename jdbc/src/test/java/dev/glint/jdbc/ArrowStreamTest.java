package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.ArrowViews;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

class ArrowStreamTest extends ConnectedTest {
  @Test
  void theStreamHasTheRowsThatAreLeft() throws Exception {
    ResultSet rows = connection.createStatement().executeQuery("SELECT id FROM range(10000)");
    assertThat(rows.isWrapperFor(ReadableByteChannel.class)).isTrue();
    rows.next();
    rows.next();
    assertThat(over(rows, "count(*), min(id), max(id)")).isEqualTo("{9998, 2, 9999}");
    assertThat(rows.next()).isFalse();
  }

  @Test
  void theStreamKeepsToTheMaximumOfRows() throws Exception {
    Statement statement = connection.createStatement();
    statement.setMaxRows(3);
    assertThat(over(statement.executeQuery("SHOW FUNCTIONS"), "count(*)")).isEqualTo("{3}");
  }

  @Test
  void closingTheStreamClosesTheResult() throws Exception {
    ResultSet rows =
        connection.createStatement().executeQuery("SELECT id FROM range(1000000000000)");
    rows.unwrap(ReadableByteChannel.class).close();
    assertThat(rows.isClosed()).isTrue();
  }

  @Test
  void aLateFailureOrACancellationIsNoEndOfTheStream() throws Exception {
    Statement statement = connection.createStatement();
    ResultSet failing = statement.executeQuery("SELECT 1 / (id - 99999) FROM range(100000)");
    assertThatThrownBy(() -> bytes(failing))
        .isInstanceOf(IOException.class)
        .hasCauseInstanceOf(SQLDataException.class);
    ResultSet endless = statement.executeQuery("SELECT id FROM range(1000000000000)");
    statement.cancel();
    assertThatThrownBy(() -> bytes(endless))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("Statement.cancel");
  }

  private static byte[] bytes(ResultSet rows) throws SQLException, IOException {
    return Channels.newInputStream(rows.unwrap(ReadableByteChannel.class)).readAllBytes();
  }

  /** Aggregates of a result's stream, once that has been read back. */
  private String over(ResultSet rows, String aggregates) throws SQLException, IOException {
    ByteBuffer stream = ByteBuffer.wrap(bytes(rows));
    connection
        .unwrap(ArrowViews.class)
        .createOrReplaceTempView("read back", channel -> channel.write(stream));
    try (ResultSet answer =
        connection
            .createStatement()
            .executeQuery("SELECT struct(" + aggregates + ") FROM `read back`")) {
      answer.next();
      return answer.getString(1);
    }
  }
}
