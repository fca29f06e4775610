package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JVM is in New York, the session in Tokyo, and a calendar in Paris. */
class ParameterZoneTest extends ConnectedTest {
  private static final Calendar PARIS = Calendar.getInstance(TimeZone.getTimeZone("Europe/Paris"));

  private final TimeZone original = TimeZone.getDefault();
  private Timestamp evening;
  private Date day;

  @BeforeEach
  void moveToNewYork() throws SQLException {
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    evening = Timestamp.valueOf("2021-02-03 20:00:00");
    day = Date.valueOf("2021-02-03");
    statement.execute("CREATE TABLE t (instant TIMESTAMP, wall TIMESTAMP_NTZ, day DATE, s STRING)");
  }

  @AfterEach
  void moveBack() {
    TimeZone.setDefault(original);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VALUES (?, ?, ?, ?)",
        "SELECT ?, ?, ?, ?",
        "SELECT * FROM VALUES (?, ?, ?, ?)",
        "WITH p AS (SELECT ? a, ? b, ? c, ? d) SELECT a, coalesce(b, NULL), c, d FROM p",
        "SELECT ?, ?, ?, ? UNION ALL SELECT NULL, NULL, NULL, NULL WHERE false"
      })
  void aStoredTimeHasTheFieldsOfItsOwnZone(String query) throws SQLException {
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t " + query);
    for (int round = 0; round < 4; round++) {
      for (int i = 1; i <= 4; i++) {
        switch (round) {
          case 0 -> insert.setTimestamp(i, evening);
          case 1 -> insert.setTimestamp(i, evening, PARIS);
          case 2 -> insert.setDate(i, day);
          default -> insert.setDate(i, day, PARIS);
        }
      }
      insert.execute();
    }
    assertThat(rows(statement.executeQuery("TABLE t")))
        .containsExactly(
            "2021-02-04 10:00:00 2021-02-03 20:00:00 2021-02-03 2021-02-03 20:00:00",
            "2021-02-04 10:00:00 2021-02-04 02:00:00 2021-02-04 2021-02-04 02:00:00",
            "2021-02-03 14:00:00 2021-02-03 00:00:00 2021-02-03 2021-02-03",
            "2021-02-03 08:00:00 2021-02-03 00:00:00 2021-02-03 2021-02-03");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "instant = ?",
        "wall = ?",
        "? = wall",
        "wall IN (?, NULL)",
        "wall BETWEEN ? AND wall",
        "wall = CAST(? AS TIMESTAMP_NTZ)",
        "wall = (SELECT ?)",
        "? IN (SELECT wall FROM t)",
        "wall = coalesce(?, wall - INTERVAL 1 DAY)",
        "day + 1 > ?",
        "wall = ? + INTERVAL 0 DAY",
        "datediff(?, day) = 0",
        "dayofmonth(?) = 3",
        "(wall, 1) = (?, 1)",
        "array_contains(array(wall), ?)",
        "unix_timestamp(?) = unix_timestamp(instant)"
      })
  void aTimestampFindsTheRowThatItMade(String condition) throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO IDENTIFIER(?) VALUES (?, ?, ?, ?)");
    insert.setString(1, "t");
    for (int i = 2; i <= 5; i++) {
      insert.setObject(i, evening);
    }
    insert.execute();
    PreparedStatement query =
        connection.prepareStatement("SELECT count(*) FROM t WHERE " + condition);
    query.setTimestamp(1, evening);
    assertThat(rows(query.executeQuery())).containsExactly("1");
  }

  @Test
  void gettersAgreeOnOneCell() throws SQLException {
    ResultSet row =
        first("SELECT TIMESTAMP '2021-02-04 10:00:00', '2021-02-04 01:00:00Z', '2021-2-3 20:00'");
    for (int i = 1; i <= 3; i++) {
      assertThat(row.getTimestamp(i)).isEqualTo(evening);
      assertThat(row.getDate(i)).isEqualTo(day);
      assertThat(row.getTime(i)).hasToString("20:00:00");
    }
  }

  @Test
  void conversionsThatAreAskedForUseTheSameZone() throws SQLException {
    PreparedStatement query = connection.prepareStatement("SELECT ?, ?, ?, ?, date_format(?, 'd')");
    query.setObject(1, evening, Types.DATE);
    query.setObject(2, evening, Types.VARCHAR);
    query.setObject(3, day, Types.TIMESTAMP);
    query.setObject(4, "2021-02-03 20:00:00", JDBCType.TIMESTAMP);
    query.setDate(5, day);
    assertThat(rows(query.executeQuery()))
        .containsExactly(
            "2021-02-03 2021-02-03 20:00:00 2021-02-03 14:00:00 2021-02-04 10:00:00 3");
  }

  @Test
  void nestedTimesAreConvertedAlike() throws SQLException {
    statement.execute(
        "CREATE TABLE n (a ARRAY<TIMESTAMP_NTZ>, b ARRAY<TIMESTAMP_NTZ>, c ARRAY<TIMESTAMP_NTZ>, m MAP<INT, DATE>, s STRUCT<t: TIMESTAMP_NTZ>)");
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO n VALUES (?, ?, array(?), ?, ?)");
    insert.setObject(1, List.of(evening));
    insert.setArray(2, connection.createArrayOf("TIMESTAMP", new Object[] {evening}));
    insert.setTimestamp(3, evening);
    insert.setObject(4, Map.of(1, evening));
    insert.setObject(
        5, connection.createStruct("STRUCT<t: TIMESTAMP_NTZ>", new Object[] {evening}));
    insert.execute();
    assertThat(rows(statement.executeQuery("TABLE n")))
        .containsExactly(
            "[2021-02-03 20:00:00] ".repeat(3) + "{1 -> 2021-02-03} {2021-02-03 20:00:00}");
  }
}
