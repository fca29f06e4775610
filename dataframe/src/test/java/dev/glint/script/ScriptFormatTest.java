package dev.glint.script;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ScriptFormatTest {
  private static void run(String text) {
    try (Client client = new SessionClient(Replay.PLAIN.settings())) {
      new Script("inline", text.lines().toList()).run(client, Path.of("unused"));
    }
  }

  @Test
  void reportsEveryKindOfDifference() {
    String script =
        """
        -- Answers: Glint's own. Most are wrong on purpose.

        query int
        SELECT 1
        ----
        2

        query bigint
        SELECT 1
        ----
        1

        query int
        columns b
        SELECT 1 AS a
        ----
        1

        query int
        SELECT * FROM VALUES 1, 2 ORDER BY 1 DESC
        ----
        1
        2

        error CAST_INVALID_INPUT
        SELECT 1 / 0

        error DIVIDE_BY_ZERO
        SELECT 1

        statement
        SELECT nothing

        query int
        SELECT * FROM VALUES 1, 2
        ----
        2
        1
        """;
    assertThatThrownBy(() -> run(script)).hasMessageStartingWith("7 of 8 blocks differ");
  }

  @Test
  void anErrorMustNameItsCondition() {
    assertThatThrownBy(() -> run("-- Answers: Spark 4.3\nerror\nSELECT 1 / 0"))
        .hasMessageContaining("error CONDITION");
  }

  @Test
  void aScriptMustSayWhoseAnswersItHolds() {
    assertThatThrownBy(() -> run("statement\nSELECT 1")).hasMessageContaining("-- Answers:");
  }
}
