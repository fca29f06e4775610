package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Types;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterTest extends ConnectedTest {
  @BeforeEach
  void define() throws SQLException {
    statement.execute("CREATE TABLE t (n INT, name VARCHAR(40), d DOUBLE, price DECIMAL(9, 2))");
  }

  @Test
  void aNullHasItsTypeUnlessItsPlaceWantsAnother() throws SQLException {
    PreparedStatement types =
        connection.prepareStatement("SELECT typeof(?), typeof(?), typeof(?), typeof(?), typeof(?)");
    types.setNull(1, Types.INTEGER);
    types.setString(2, null);
    types.setObject(3, null, Types.DATE);
    types.setNull(4, Types.ARRAY, "ARRAY<INT>");
    types.setObject(5, null);
    assertThat(rows(types.executeQuery())).containsExactly("int string date array<int> void");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t (n, d) VALUES (?, ?)");
    insert.setNull(1, Types.VARCHAR);
    insert.setNull(2, Types.VARBINARY);
    assertThat(insert.executeUpdate()).isOne();
  }

  @Test
  void aLongDecimalIsRoundedOnceToItsPlace() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t (d, price) VALUES (?, ?)");
    insert.setBigDecimal(1, new BigDecimal(0.1));
    insert.setBigDecimal(2, new BigDecimal("0.004" + "9".repeat(50)));
    insert.execute();
    insert.setBigDecimal(1, new BigDecimal("1E-50"));
    insert.setBigDecimal(2, new BigDecimal(0.1));
    insert.execute();
    insert.setBigDecimal(1, new BigDecimal("1E50"));
    insert.execute();
    assertThat(rows(statement.executeQuery("SELECT d, price FROM t")))
        .containsExactly("0.1 0.00", "1.0E-50 0.10", "1.0E50 0.10");
    insert.setBigDecimal(2, new BigDecimal("1E50"));
    assertThatThrownBy(insert::execute).isInstanceOf(SQLDataException.class);
  }

  @Test
  void aStreamMustHaveItsStatedLength() throws SQLException {
    PreparedStatement query = connection.prepareStatement("SELECT string(?)");
    assertThatThrownBy(() -> query.setBlob(1, new ByteArrayInputStream(new byte[2]), 3))
        .isInstanceOf(SQLDataException.class);
    assertThatThrownBy(() -> query.setCharacterStream(1, new StringReader("ab"), 3))
        .isInstanceOf(SQLDataException.class);
    assertThatThrownBy(() -> query.setClob(1, new StringReader("ab"), -1))
        .hasMessageContaining("length");
    query.setObject(1, new StringReader("abc"), Types.LONGVARCHAR, 2);
    assertThat(rows(query.executeQuery())).containsExactly("ab");
  }

  @Test
  void valuesThatWouldChangeAreRefused() throws SQLException {
    PreparedStatement query = connection.prepareStatement("SELECT ?");
    assertThatThrownBy(() -> query.setObject(1, Period.of(0, 1, 2)))
        .isInstanceOf(SQLDataException.class);
    assertThatThrownBy(() -> query.setObject(1, "10:00+01:00", Types.TIME_WITH_TIMEZONE))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
    assertThatThrownBy(() -> first("SELECT 1e300").getFloat(1))
        .isInstanceOf(SQLDataException.class);
  }

  @Test
  void parametersKnowTheirTypes() throws SQLException {
    ParameterMetaData wanted =
        connection
            .prepareStatement(
                "SELECT substr(name, ?), ? FROM t WHERE price > ? AND name LIKE ? LIMIT ?")
            .getParameterMetaData();
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= wanted.getParameterCount(); i++) {
      names.add(wanted.getParameterTypeName(i));
    }
    assertThat(names).containsExactly("INT", "VOID", "DECIMAL", "STRING", "INT");
    assertThat(
            connection
                .prepareStatement("INSERT INTO t (name) SELECT ?")
                .getParameterMetaData()
                .getPrecision(1))
        .isEqualTo(40);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT name FROM t LIMIT ? OFFSET ?",
        "SELECT name FROM t WHERE ?",
        "SELECT name FROM t WHERE array_contains(?, n) AND now() > ? + INTERVAL 1 DAY LIMIT ?",
        "SELECT name, ntile(?) OVER (ORDER BY n) FROM t WHERE name LIKE ?",
        "SELECT name, round(d, ?), date_trunc(?, now()) FROM t",
        "SELECT name FROM t, range(?) WHERE n IN (?, ?)",
        "SELECT name, percentile(d, ?) FROM t GROUP BY name HAVING count(*) > ?",
        "SELECT name, lag(n, ?) OVER (ORDER BY n) FROM t",
        "SELECT name, size(?), split(?, ?)[?] FROM t",
        "SELECT name, sum(n + ?) FROM t GROUP BY name ORDER BY sum(n + ?)"
      })
  void columnsAreKnownBeforeParametersAreSet(String sql) throws SQLException {
    assertThat(connection.prepareStatement(sql).getMetaData().getPrecision(1)).isEqualTo(40);
  }

  @Test
  void aMissingTableIsAnErrorAndAMissingNameIsNot() throws SQLException {
    assertThatThrownBy(
            connection.prepareStatement("SELECT * FROM nothing WHERE n = ?")::getMetaData)
        .isInstanceOf(SQLSyntaxErrorException.class);
    assertThat(connection.prepareStatement("FROM IDENTIFIER(?)").getMetaData()).isNull();
  }
}
