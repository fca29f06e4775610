package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.GlintSession;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF1;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class UnwrappedSessionTest {
  @Test
  void aConnectionSeesTheFunctionsAndViewsOfItsSession() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:glint:")) {
      assertThat(connection.isWrapperFor(GlintSession.class)).isTrue();
      GlintSession session = connection.unwrap(GlintSession.class);
      session.udf().register("twice", (UDF1<Long, Long>) n -> 2 * n, DataTypes.LongType);
      session.range(4).createOrReplaceTempView("numbers");

      assertThat(number(connection, "SELECT sum(twice(id)) FROM numbers")).isEqualTo(12);
    }
  }

  @Test
  void stoppingTheSessionClosesOnlyItsConnection() throws SQLException {
    try (Connection first = DriverManager.getConnection("jdbc:glint:mem:unwrapped");
        Connection second = DriverManager.getConnection("jdbc:glint:mem:unwrapped")) {
      first.unwrap(GlintSession.class).stop();

      assertThat(first.isClosed()).isTrue();
      assertThatThrownBy(() -> first.unwrap(GlintSession.class)).isInstanceOf(SQLException.class);
      assertThat(number(second, "SELECT count(*) FROM range(3)")).isEqualTo(3);
    }
  }

  private static long number(Connection connection, String sql) throws SQLException {
    try (ResultSet rows = connection.createStatement().executeQuery(sql)) {
      rows.next();
      return rows.getLong(1);
    }
  }
}
