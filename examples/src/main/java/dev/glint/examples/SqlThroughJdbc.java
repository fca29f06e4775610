package dev.glint.examples;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;

/**
 * Uses Glint through {@code java.sql} alone. With a folder after {@code jdbc:glint:}, the table
 * would outlive the program.
 */
public final class SqlThroughJdbc {
  private SqlThroughJdbc() {}

  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:glint:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE readings (day DATE, sensor STRING, celsius DECIMAL(4,1))");

      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO readings VALUES (?, ?, ?)")) {
        for (int i = 0; i < 10; i++) {
          insert.setObject(1, LocalDate.of(2024, 6, 1).plusDays(i / 2));
          insert.setString(2, i % 2 == 0 ? "roof" : "cellar");
          insert.setBigDecimal(3, BigDecimal.valueOf(i % 2 == 0 ? 200 + 7 * i : 110 + i, 1));
          insert.addBatch();
        }
        insert.executeBatch();
      }

      String warmest =
          "SELECT sensor, max(celsius) AS highest, max_by(day, celsius) AS day FROM readings GROUP BY ALL ORDER BY sensor";
      try (ResultSet rows = statement.executeQuery(warmest)) {
        while (rows.next()) {
          System.out.println(
              rows.getString("sensor")
                  + " "
                  + rows.getBigDecimal("highest")
                  + " "
                  + rows.getObject("day", LocalDate.class));
        }
      }
    }
  }
}
