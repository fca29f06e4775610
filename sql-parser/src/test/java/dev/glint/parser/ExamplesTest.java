package dev.glint.parser;

import static dev.glint.parser.Trees.PARSER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.glint.error.SqlError;
import java.io.IOException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ExamplesTest {
  @TestFactory
  Stream<DynamicTest> expressions() throws IOException {
    return check("expressions.txt", sql -> Trees.show(PARSER.expression(sql)));
  }

  @TestFactory
  Stream<DynamicTest> statements() throws IOException {
    return check("statements.txt", sql -> Trees.show(PARSER.statement(sql)));
  }

  @TestFactory
  Stream<DynamicTest> errors() throws IOException {
    return check(
        "errors.txt", sql -> show(assertThrows(SqlError.class, () -> PARSER.statement(sql))));
  }

  static String show(SqlError error) {
    String place = error.origin() == null ? "" : " at " + error.origin().column();
    return error.condition() + place + ": " + error.detail();
  }

  private static Stream<DynamicTest> check(String resource, UnaryOperator<String> outcome)
      throws IOException {
    return DynamicTest.stream(
        Example.read(resource).stream(),
        Example::sql,
        example -> assertEquals(example.expected(), outcome.apply(example.sql())));
  }
}
