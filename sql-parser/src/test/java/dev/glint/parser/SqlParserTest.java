package dev.glint.parser;

import static dev.glint.parser.Trees.PARSER;
import static dev.glint.parser.Trees.show;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.glint.error.SqlError;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Literal;
import dev.glint.types.Semantics;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-2147483648|int",
        "2147483648|bigint",
        "9223372036854775808|decimal(19,0)",
        "-128Y|tinyint",
        "1s|smallint",
        "1L|bigint",
        "0.00|decimal(2,2)",
        "1.|decimal(1,0)",
        "012.50|decimal(4,2)",
        "1e2BD|decimal(3,0)",
        "1.e2|double",
        "1D|double",
        ".5f|float"
      })
  void typesNumbers(String number, String type) {
    assertEquals(type, ((Literal) PARSER.expression(number)).type().simpleString());
  }

  @Test
  void pointsAtLineAndColumn() {
    SqlError error =
        assertThrows(SqlError.class, () -> PARSER.statement("SELECT 1\nFROM t JOIN )"));
    assertEquals("line 2, column 13", String.valueOf(error.origin()));
  }

  @Test
  void everyKeywordServesAsAName() {
    for (String word : SqlParser.keywords()) {
      assertEquals(
          "Select(t, [Alias(t.K, K)])".replace("K", word),
          show(PARSER.query("SELECT t.K AS K FROM t".replace("K", word))));
    }
  }

  @Test
  void bindsParametersAsValues() {
    SqlParser positional = PARSER.withParameters(List.of(Literal.of("t.a"), Literal.of("' OR 1")));
    assertEquals("=(t.a, '' OR 1')", show(positional.expression("IDENTIFIER(?) = /* ? */ ?")));
    SqlParser named = PARSER.withParameters(Map.of("limit", Literal.of(3)));
    assertEquals("+(3, NamedParameter(x))", show(named.expression(":limit + :x")));
    assertEquals(2, SqlParser.countParameters("SELECT ?, '?', `?`, ? -- ?"));
  }

  @Test
  void honoursSettings() {
    assertEquals("'a'", show(PARSER.expression("\"a\"")));
    assertEquals("a\"b", show(with("ansi.doubleQuotedIdentifiers").expression("\"a\"\"b\"")));
    assertEquals("'\\d'", show(with("parser.escapedStringLiterals").expression("'\\d'")));
    assertEquals(
        "ColumnPattern(a.*)", show(with("parser.quotedRegexColumnNames").expression("`a.*`")));
  }

  private static SqlParser with(String flag) {
    return new SqlParser(
        new Semantics(true, ZoneOffset.UTC, false, Map.of("spark.sql." + flag, "true")));
  }

  @Test
  void parsesSchemasAndNames() {
    assertEquals(
        "struct<a:int,b c:array<date>>",
        StructType.fromDDL("a INT, `b c`: ARRAY<DATE>").simpleString());
    assertFalse(PARSER.tableSchema("a INT NOT NULL").fields()[0].nullable());

    assertEquals(List.of("select", "a.b"), PARSER.multipartName("select.`a.b`"));
    assertEquals(List.of("a b", "c.`d"), SqlParser.columnName("a b.`c.``d`"));
    for (String malformed : List.of("a.", ".a", "`a", "a`b`", "`a`b")) {
      assertThrows(SqlError.class, () -> SqlParser.columnName(malformed));
    }
  }

  @Test
  void splitsScripts() {
    assertEquals(
        List.of("SELECT ';\\';', `;`", "SELECT /* ; */ 2", "SELECT 'open;"),
        SqlParser.splitScript(
            "-- a; b\nSELECT ';\\';', `;`;; SELECT /* ; */ 2; /**/; SELECT 'open;"));
    assertTrue(SqlParser.isComplete("SELECT 1; -- done"));
    assertFalse(SqlParser.isComplete("SELECT ';"));
  }

  @Test
  void keepsBlocksInOnePiece() {
    List<String> statements =
        List.of(
            "BEGIN",
            "a: BEGIN DECLARE EXIT HANDLER FOR NOT FOUND BEGIN END; IF :x THEN BEGIN SELECT begin, end FROM t; END; ELSE SET y = CASE WHEN z THEN begin END; END IF; END a",
            "BEGIN TRANSACTION",
            "BEGIN CASE WHEN CASE WHEN a THEN b END THEN l: LOOP BEGIN END; END LOOP; END CASE; FOR SELECT 1 DO BEGIN NOT ATOMIC END; END FOR; END",
            "SELECT :begin",
            "BEGIN SELEC 1; WHILE DO; DROP TABLE t; END");
    assertEquals(statements, SqlParser.splitScript(String.join(";\n", statements)));
    assertFalse(SqlParser.isComplete("BEGIN BEGIN SELECT 1; END;"));
    assertTrue(SqlParser.isComplete("BEGIN BEGIN SELECT 1; END; END;"));
    assertTrue(SqlParser.isComplete("BEGIN;"));
  }

  @Test
  void rebuildsEveryChild() {
    Expr tree =
        PARSER.expression(
            "CASE WHEN x THEN f(x, y -> x) FILTER (WHERE x) OVER (PARTITION BY x ORDER BY x) END");
    assertEquals(show(tree).replace("x", "z"), show(rename(tree)));
    assertFalse(rename(tree).contains(node -> show(node).equals("x")));
  }

  private static Expr rename(Expr node) {
    return node instanceof Expr.Name ? Expr.Name.of("z") : node.mapChildren(SqlParserTest::rename);
  }
}
