package dev.glint.parser;

import static dev.glint.parser.Trees.PARSER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.glint.error.SqlError;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LargeInputTest {
  @Test
  void generatedListsStayFlat() {
    assertEquals(
        50_001, PARSER.expression("a IN (1" + ", 2".repeat(49_999) + ")").children().size());
    assertEquals(
        10_001, PARSER.expression("a" + " OR a = 1 AND b".repeat(10_000)).children().size());
    Relation values = PARSER.query("VALUES (0, '')" + ", (1, 'a')".repeat(30_000));
    assertEquals(30_001, ((Relation.Values) values).rows().size());
    Relation union = PARSER.query("SELECT 0" + " UNION ALL (SELECT a FROM t)".repeat(5_000));
    assertEquals(5_001, ((Relation.SetOperation) union).inputs().size());
  }

  @Test
  void nestsUpToTheLimit() throws Exception {
    onLargeStack(LargeInputTest::nest);
  }

  private static void nest() {
    int levels = ParserLimits.NESTING;
    assertEquals("1", Trees.show(PARSER.expression("(".repeat(levels) + "1" + ")".repeat(levels))));
    Relation nested =
        PARSER.query("SELECT * FROM (".repeat(levels) + "TABLE t" + ")".repeat(levels));
    assertEquals(Relation.Select.class, nested.getClass());
  }

  @Test
  void aScriptMayBeLongButNotDeep() {
    Statement script =
        PARSER.statement("BEGIN " + "IF a THEN SET b = 1; END IF; ".repeat(20_000) + "END");
    assertEquals(20_000, ((Statement.Script) script).body().steps().size());
    for (String opening :
        List.of("BEGIN ", "LOOP ", "IF a THEN ", "BEGIN DECLARE EXIT HANDLER FOR x ")) {
      assertEquals(
          "LIMIT_EXCEEDED",
          assertThrows(SqlError.class, () -> PARSER.statement("BEGIN " + opening.repeat(100_000)))
              .condition());
    }
  }

  @Test
  void refusesWhatIsTooLarge() throws Exception {
    onLargeStack(LargeInputTest::exceedLimits);
  }

  private static void onLargeStack(Runnable check) throws Exception {
    FutureTask<Boolean> task = new FutureTask<>(check, true);
    new Thread(null, task, "deep", 64 << 20).start();
    task.get();
  }

  private static void exceedLimits() {
    int many = 100_000;
    for (String expression :
        List.of(
            "(".repeat(many) + "1" + ")".repeat(many),
            "1" + " + 1".repeat(many),
            "NOT ".repeat(many) + "a",
            "a" + "[0]".repeat(many),
            "a[".repeat(many) + "0" + "]".repeat(many),
            "CASE WHEN a THEN ".repeat(many) + "1" + " END".repeat(many),
            "a::" + "array<".repeat(many) + "int" + ">".repeat(many),
            "1 FROM t" + " JOIN t".repeat(many),
            "1" + " |> SELECT 1".repeat(many),
            "IDENTIFIER(".repeat(many) + "'a'" + ")".repeat(many),
            " ".repeat(ParserLimits.LENGTH))) {
      SqlError error = assertThrows(SqlError.class, () -> PARSER.query("SELECT " + expression));
      assertEquals("LIMIT_EXCEEDED", error.condition());
    }
  }
}
