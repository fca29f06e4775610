package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Array;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class ResultSetTest extends ConnectedTest {
  private static final Calendar NEW_YORK =
      Calendar.getInstance(TimeZone.getTimeZone("America/New_York"));

  @Test
  void objectsAreOfTheClassesThatTheMetadataNames() throws Exception {
    ResultSet row =
        first(
            """
            SELECT true, 1Y, 1S, 1, 1L, 1F, 1D, 1.5, 's', X'01', current_date(), now(),
              localtimestamp(), INTERVAL 1 YEAR, INTERVAL 1 DAY, make_interval(1), array(1),
              map(1, 2), struct(1)
            """);
    ResultSetMetaData columns = row.getMetaData();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      assertThat(row.getObject(i)).isInstanceOf(Class.forName(columns.getColumnClassName(i)));
    }
  }

  @Test
  void convertsWhatFitsAndRefusesTheRest() throws SQLException {
    ResultSet row =
        first("SELECT 300 AS Big, ' -2.9' AS s, 'x' AS x, 1e19 AS huge, int(NULL) AS no");
    assertThat(row.getShort("BIG")).isEqualTo((short) 300);
    assertThat(row.getInt("s")).isEqualTo(-2);
    assertThat(row.getBigDecimal("s")).isEqualByComparingTo("-2.9");
    assertThat(row.getBoolean("big")).isTrue();
    assertThat(row.wasNull()).isFalse();
    assertThat(row.getDouble("no")).isZero();
    assertThat(row.wasNull()).isTrue();
    assertThat(row.getObject("no", Integer.class)).isNull();
    assertThatThrownBy(() -> row.getByte("big")).hasFieldOrPropertyWithValue("SQLState", "22003");
    assertThatThrownBy(() -> row.getLong("huge")).hasFieldOrPropertyWithValue("SQLState", "22003");
    assertThatThrownBy(() -> row.getInt("x")).hasFieldOrPropertyWithValue("SQLState", "22018");
    assertThatThrownBy(() -> row.getInt("y")).hasMessageContaining("[Big, s, x, huge, no]");
  }

  @Test
  void readsTimesInTheRightZones() throws SQLException {
    ResultSet row =
        first(
            "SELECT TIMESTAMP '2024-07-01 09:00:00.000001', TIMESTAMP_NTZ '2024-07-01 09:00:00',"
                + " DATE '2024-07-01', DATE '1000-01-01'");
    Instant instant = Instant.parse("2024-07-01T00:00:00.000001Z");
    assertThat(row.getTimestamp(1, NEW_YORK).toInstant()).isEqualTo(instant);
    assertThat(row.getObject(1, OffsetDateTime.class))
        .hasToString("2024-07-01T09:00:00.000001+09:00");
    assertThat(row.getDate(1, NEW_YORK).getTime()).isEqualTo(millis("2024-06-30T04:00:00Z"));
    assertThat(row.getTimestamp(2, NEW_YORK).getTime()).isEqualTo(millis("2024-07-01T13:00:00Z"));
    assertThat(row.getObject(2, LocalDateTime.class)).hasToString("2024-07-01T09:00");
    assertThat(row.getTimestamp(2)).hasToString("2024-07-01 09:00:00.0");
    assertThat(row.getTime(2)).hasToString("09:00:00");
    assertThat(row.getDate(3, NEW_YORK).getTime()).isEqualTo(millis("2024-07-01T04:00:00Z"));
    assertThat(row.getDate(4)).hasToString("1000-01-01");
  }

  @Test
  void writesTimesInTheRightZones() throws SQLException {
    statement.execute("CREATE TABLE t (instant TIMESTAMP, wall TIMESTAMP_NTZ, day DATE)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?)");
    long moment = millis("2024-07-01T02:00:00.250Z");
    insert.setTimestamp(1, new Timestamp(moment), NEW_YORK);
    insert.setTimestamp(2, new Timestamp(moment), NEW_YORK);
    insert.setDate(3, new Date(moment), NEW_YORK);
    insert.execute();
    assertThat(rows(statement.executeQuery("TABLE t")))
        .containsExactly("2024-07-01 11:00:00.25 2024-06-30 22:00:00.25 2024-06-30");
  }

  private static long millis(String instant) {
    return Instant.parse(instant).toEpochMilli();
  }

  @Test
  void nestedValuesOutliveTheirRow() throws SQLException {
    ResultSet row =
        first("SELECT array(1, NULL), named_struct('d', DATE '2024-01-31', 'm', map('k', 1S))");
    Array array = row.getArray(1);
    Struct struct = (Struct) row.getObject(2);
    row.close();
    assertThat((Integer[]) array.getArray()).containsExactly(1, null);
    assertThat(rows(array.getResultSet())).containsExactly("1 1", "2 null");
    assertThat(struct.getAttributes()).containsExactly(Date.valueOf("2024-01-31"), Map.of("k", 1));
  }

  @Test
  void knowsItsPlace() throws SQLException {
    statement.execute("SET glint.sql.batchSize = 2");
    ResultSet result = statement.executeQuery("FROM range(4)");
    assertThat(result.isBeforeFirst()).isTrue();
    assertThatThrownBy(() -> result.getInt(1)).hasFieldOrPropertyWithValue("SQLState", "24000");
    for (int row = 1; result.next(); row++) {
      assertThat(result.isLast()).isEqualTo(row == 4);
      assertThat(List.of(result.getRow(), result.getInt(1))).containsExactly(row, row - 1);
    }
    assertThat(result.isAfterLast()).isTrue();
    assertThat(result.next()).isFalse();
  }
}
