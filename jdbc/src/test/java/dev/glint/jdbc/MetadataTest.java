package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MetadataTest extends ConnectedTest {
  private DatabaseMetaData metadata;

  @BeforeEach
  void define() throws SQLException {
    metadata = connection.getMetaData();
    statement.execute("CREATE DATABASE shop");
    statement.execute(
        "CREATE TABLE shop.order_lines (id INT NOT NULL COMMENT 'key', price DECIMAL(9, 2) DEFAULT 0,"
            + " note VARCHAR(20)) COMMENT 'sold'");
    statement.execute("CREATE VIEW shop.orderxlines AS SELECT 1 AS one");
    statement.execute("CREATE TEMP VIEW scratch AS SELECT 2 AS two");
  }

  @Test
  void listsSchemasAndTablesByPattern() throws SQLException {
    assertThat(rows(metadata.getSchemas()))
        .containsExactly("default spark_catalog", "shop spark_catalog");
    assertThat(tables(null, null, null))
        .containsExactly("shop order_lines TABLE", "null scratch VIEW", "shop orderxlines VIEW");
    assertThat(tables("SH%", "order\\_lines", null)).containsExactly("shop order_lines TABLE");
    assertThat(tables("shop", "order_lines", new String[] {"VIEW"}))
        .containsExactly("shop orderxlines VIEW");
    assertThat(rows(metadata.getTables("other", null, null, null))).isEmpty();
  }

  private List<String> tables(String schema, String table, String[] types) throws SQLException {
    return rows(
        metadata.getTables(null, schema, table, types), "TABLE_SCHEM", "TABLE_NAME", "TABLE_TYPE");
  }

  @Test
  void listsColumnsTypesAndFunctions() throws SQLException {
    assertThat(
            rows(
                metadata.getColumns("spark_catalog", "shop", "order\\_lines", "%"),
                "COLUMN_NAME TYPE_NAME COLUMN_SIZE DECIMAL_DIGITS IS_NULLABLE REMARKS COLUMN_DEF"
                    .split(" ")))
        .containsExactly(
            "id INT 10 0 NO key null",
            "price DECIMAL 9 2 YES null 0",
            "note VARCHAR 20 null YES null null");
    assertThat(rows(metadata.getTypeInfo(), "TYPE_NAME", "DATA_TYPE"))
        .contains("STRING 12", "ARRAY 2003");
    assertThat(rows(metadata.getFunctions(null, null, "stddev\\_%"), "FUNCTION_NAME"))
        .containsExactly("stddev_pop", "stddev_samp");
    String advertised =
        String.join(
            ",",
            metadata.getNumericFunctions(),
            metadata.getStringFunctions(),
            metadata.getTimeDateFunctions(),
            metadata.getSystemFunctions());
    List<String> functions =
        new ArrayList<>(rows(metadata.getFunctions(null, null, null), "FUNCTION_NAME"));
    // These exist only inside an escape.
    functions.addAll(
        List.of(
            "truncate",
            "difference",
            "insert",
            "database",
            "week",
            "curtime",
            "timestampadd",
            "timestampdiff"));
    assertThat(functions).contains(advertised.toLowerCase(Locale.ROOT).split(","));
  }

  @Test
  void resultsAndViewsHaveTheDeclaredLengths() throws SQLException {
    statement.execute("CREATE TABLE p (name VARCHAR(40), code CHAR(3), tags ARRAY<VARCHAR(5)>)");
    statement.execute("CREATE VIEW v AS SELECT name AS n, code, tags, upper(name) AS u FROM p");
    List<String> expected =
        List.of(
            "12 VARCHAR 40",
            "1 CHAR 3",
            "2003 ARRAY<VARCHAR(5)> 2147483647",
            "12 STRING 2147483647");
    assertThat(
            rows(
                metadata.getColumns(null, null, "v", null),
                "DATA_TYPE",
                "TYPE_NAME",
                "COLUMN_SIZE"))
        .isEqualTo(expected);
    ResultSetMetaData result = statement.executeQuery("TABLE v").getMetaData();
    for (int i = 1; i <= expected.size(); i++) {
      assertThat(
              result.getColumnType(i)
                  + " "
                  + result.getColumnTypeName(i)
                  + " "
                  + result.getPrecision(i))
          .isEqualTo(expected.get(i - 1));
    }
    assertThatThrownBy(() -> result.getTableName(5))
        .hasFieldOrPropertyWithValue("SQLState", "07009");
  }

  @Test
  void noQuestionThrows() throws Exception {
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] arguments =
          Arrays.stream(method.getParameterTypes())
              .map(type -> type == int.class ? (Object) 0 : type == boolean.class ? false : null)
              .toArray();
      Object answer = method.invoke(metadata, arguments);
      assertThat(answer).as(method.getName()).isNotNull();
      if (answer instanceof ResultSet result) {
        assertThat(result.getMetaData().getColumnCount()).isPositive();
        rows(result);
      }
    }
  }
}
