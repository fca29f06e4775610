package dev.glint.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.session.Engine;
import dev.glint.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.Parser;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.junit.jupiter.api.Test;

class LineEditingTest {
  private final StatementParser parser = new StatementParser();

  @Test
  void enterEndsAStatementOnlyAfterItsSemicolon() {
    for (String unfinished : List.of("SELECT 1", "SELECT ';", "SELECT 1 -- ;")) {
      assertThatThrownBy(() -> parser.parse(unfinished, 0, Parser.ParseContext.ACCEPT_LINE))
          .isInstanceOf(EOFError.class);
    }
    for (String finished : List.of("SELECT 1; -- done", ".help", "exit", "")) {
      assertThat(parser.parse(finished, 0, Parser.ParseContext.ACCEPT_LINE).line())
          .isEqualTo(finished);
    }
  }

  @Test
  void offersWhatFitsThePlace() {
    try (Engine engine = Engine.start(Map.of())) {
      Session session = engine.newSession();
      session.execute("CREATE TEMP VIEW staff AS SELECT 1 AS pay, 2 AS `first name`");
      session.execute("CREATE TEMP VIEW rooms AS SELECT 1 AS seats");
      assertThat(offers(session, "SELECT * FROM s|")).containsExactlyInAnyOrder("staff", "rooms");
      assertThat(offers(session, "SELECT s.| FROM staff s")).containsExactly("pay", "`first name`");
      assertThat(offers(session, "SELECT c| FROM '../examples/data/orders.csv'"))
          .contains("city", "concat(", "case")
          .doesNotContain("seats");
    }
  }

  @Test
  void highlightingKeepsTheTextAndTellsAKeywordFromAString() {
    String sql = "select 'select' /* unfinished";
    AttributedString shown = new SqlHighlighter().highlight(null, sql);
    assertThat(shown).hasToString(sql);
    assertThat(shown.styleAt(0))
        .isNotEqualTo(shown.styleAt(8))
        .isNotEqualTo(AttributedStyle.DEFAULT);
  }

  /** The candidates with the cursor at the bar. */
  private List<String> offers(Session session, String line) {
    List<Candidate> candidates = new ArrayList<>();
    new SqlCompleter(session)
        .complete(
            null,
            parser.parse(line.replace("|", ""), line.indexOf('|'), Parser.ParseContext.COMPLETE),
            candidates);
    return candidates.stream().map(Candidate::value).toList();
  }
}
