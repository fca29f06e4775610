package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.ArrowMemory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a private connection in Tokyo's zone, and checks that it leaves no memory. */
abstract class ConnectedTest {
  Connection connection;
  Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:glint:?spark.sql.session.timeZone=Asia/Tokyo");
    statement = connection.createStatement();
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
    assertThat(ArrowMemory.allocatedBytes()).as("leaked Arrow memory").isZero();
  }

  /** A result on its first row. */
  ResultSet first(String sql) throws SQLException {
    ResultSet result = statement.executeQuery(sql);
    assertThat(result.next()).isTrue();
    return result;
  }

  /** Each row's text in the given columns, or in all, joined by spaces. */
  static List<String> rows(ResultSet result, String... labels) throws SQLException {
    try (result) {
      List<String> rows = new ArrayList<>();
      int width = labels.length > 0 ? labels.length : result.getMetaData().getColumnCount();
      while (result.next()) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < width; i++) {
          cells.add(labels.length > 0 ? result.getString(labels[i]) : result.getString(i + 1));
        }
        rows.add(String.join(" ", cells));
      }
      return rows;
    }
  }
}
