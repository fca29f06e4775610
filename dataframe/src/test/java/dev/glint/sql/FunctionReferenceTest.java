package dev.glint.sql;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.glint.functions.BuiltIns;
import dev.glint.functions.aggregate.SketchFunctions;
import dev.glint.functions.declare.CollatedCalls;
import dev.glint.functions.declare.Declaration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    return runnable()
        .flatMap(declaration -> declaration.examples().stream())
        .map(
            example ->
                dynamicTest(
                    example.sql(),
                    () -> assertThat(shown(example.sql())).isEqualTo(example.result())));
  }

  /**
   * The examples hold no strings that differ only in case where that matters, so each must take a
   * collation in its stride.
   */
  @TestFactory
  Stream<DynamicTest> everyExampleGivesItsResultUnderACollation() {
    return runnable()
        .flatMap(declaration -> declaration.examples().stream())
        .map(
            example ->
                dynamicTest(
                    example.sql(),
                    () -> {
                      int width = session.sql("SELECT " + example.sql()).columns().length;
                      String columns =
                          IntStream.range(0, width)
                              .mapToObj(i -> "c" + i)
                              .collect(Collectors.joining(", "));
                      session.sql(
                          "CREATE OR REPLACE TEMPORARY VIEW example ("
                              + columns
                              + ") DEFAULT COLLATION UTF8_LCASE AS SELECT "
                              + example.sql());
                      assertThat(shown("* FROM example").replace(" collate UTF8_LCASE", ""))
                          .isEqualTo(example.result());
                    }));
  }

  @Test
  void everyFunctionWithARuleForCollationsExists() {
    assertThat(CollatedCalls.functions())
        .allSatisfy(
            name ->
                assertThat(requireNonNull(BuiltIns.INSTANCE.find(name), name).names())
                    .startsWith(name));
  }

  /** The plug-in that computes the sketches runs their examples. */
  private static Stream<Declaration> runnable() {
    Set<List<String>> sketches =
        new SketchFunctions()
            .declarations().stream().map(Declaration::names).collect(Collectors.toSet());
    return declarations().filter(declaration -> !sketches.contains(declaration.names()));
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
