package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.glint.functions.declare.Declaration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class FunctionReferenceTest {
  private static final Path PAGE = Path.of("..", "docs", "functions.md");

  private static GlintSession session;

  @BeforeAll
  static void start() {
    session = GlintSession.builder().config("spark.sql.session.timeZone", "UTC").create();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  @Test
  void thePageIsCurrent() throws IOException {
    String page = FunctionReference.page();
    if (Boolean.getBoolean("docs.rewrite")) {
      Files.writeString(PAGE, page);
    }
    assertThat(Files.readString(PAGE).equals(page))
        .as("docs/functions.md is current; its introduction says how to rewrite it")
        .isTrue();
  }

  @Test
  void everyFunctionHasAnExample() {
    assertThat(
            declarations()
                .filter(declaration -> declaration.examples().isEmpty())
                .map(Declaration::names))
        .isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> everyExampleGivesItsResult() {
    return declarations()
        .flatMap(declaration -> declaration.examples().stream())
        .map(
            example ->
                dynamicTest(
                    example.sql(),
                    () -> assertThat(shown(example.sql())).isEqualTo(example.result())));
  }

  private static Stream<Declaration> declarations() {
    return FunctionReference.sections().values().stream().flatMap(List::stream);
  }

  /** The cells that {@code show} prints, with a tab between columns and a line for each row. */
  private static String shown(String example) {
    List<String> lines =
        session.sql("SELECT " + example).showString(100, 0, false).lines().toList();
    String rule = lines.get(0);
    StringJoiner rows = new StringJoiner("\n");
    for (String line : lines.subList(3, lines.lastIndexOf(rule))) {
      StringJoiner cells = new StringJoiner("\t");
      for (int from = 0, to; (to = rule.indexOf('+', from + 1)) > 0; from = to) {
        cells.add(line.substring(from + 1, to).stripTrailing());
      }
      rows.add(cells.toString());
    }
    return rows.toString();
  }
}
