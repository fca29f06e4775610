package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EscapesTest extends ConnectedTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {fn length('a  ')}                                                 | 1
      {fn LENGTH({fn concat('é', ' ')}, OCTETS)}                         | 2
      {fn char_length('a  ', CHARACTERS)}                                | 3
      {fn position('b' IN 'éb')}                                         | 2
      {fn position('b' IN 'éb', OCTETS)}                                 | 3
      {fn substring('éabc', 3, 2, OCTETS)}                               | ab
      {fn insert('abcdef', 2, {fn length('(,) ')}, 'X')}                 | aXef
      {fn difference('Smith', 'Smythe')}                                 | 4
      {fn truncate(-1.279, 2)}                                           | -1.27
      {fn truncate(1.279, 1)}                                            | 1.2
      {fn week({d '2024-01-10'})}                                        | 2
      {fn database()}                                                    | default
      {fn convert('12', SQL_BIGINT)} + 1                                 | 13
      {fn timestampadd(SQL_TSI_MONTH, 1, {ts '2024-01-31 10:00:00'})}    | 2024-02-29 10:00:00
      {fn timestampdiff(SQL_TSI_DAY, {d '2024-01-01'}, {d '2024-02-01'})} | 31
      {fn timestampdiff(SQL_TSI_FRAC_SECOND, now(), now() + INTERVAL 1 SECOND)} | 1000000000
      {fn ucase('{fn length(a)}')}                                       | {FN LENGTH(A)}
      """)
  void functionsMeanWhatJdbcSays(String expression, String expected) throws SQLException {
    assertThat(first("SELECT " + expression).getString(1)).isEqualTo(expected);
  }

  @Test
  void parametersKeepTheirNumbers() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT {fn insert(?, ?, ?, ?)}, {fn truncate(?, 0)}, 'a_' LIKE ? {escape '\\'}, 'ab' LIKE 'a\\_' {ESCAPE '\\' }, '?', ?");
    List<Object> values = List.of("abc", 2, 1, "XY", -2.7, "a\\_", "end");
    assertThat(query.getParameterMetaData().getParameterCount()).isEqualTo(values.size());
    for (int i = 0; i < values.size(); i++) {
      query.setObject(i + 1, values.get(i));
    }
    assertThat(rows(query.executeQuery())).containsExactly("aXYc -2 true false ? end");
  }

  @Test
  void whatIsNoEscapeStays() throws SQLException {
    String sql = "SELECT \"{escape '\\'}\" -- {fn length(x)}";
    assertThat(connection.nativeSQL(sql)).isEqualTo(sql);
    assertThatThrownBy(() -> statement.execute("SELECT {fn now()"))
        .isInstanceOf(SQLSyntaxErrorException.class);
    assertThatThrownBy(() -> statement.execute("{call p()}"))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
  }
}
