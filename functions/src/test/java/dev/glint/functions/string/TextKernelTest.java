package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.StringType;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.BuiltIns;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The word-at-a-time kernels against plain Java, on seeded random text in every encoding. */
class TextKernelTest {
  private static final List<String> MIXED = List.of("a", "b", "B", "z", " ", "%", "é", "€", "😀");
  private static final List<String> ASCII = List.of("a", "b", "Z", "@", "[", "`", "{", " ");
  private static final Expression TEXT = new ColumnRef(0, StringType, true);

  private final Random random = new Random(7);

  @Test
  void likeAgreesWithRegularExpressions() {
    for (int round = 0; round < 400; round++) {
      String pattern = text(List.of("a", "b", "ab", "é", "😀", "%", "%", "%", "_", "\\%"), 5);
      Pattern expected =
          Pattern.compile(
              pattern.replace("\\%", "#").replace("%", ".*").replace("_", ".").replace("#", "%"));
      check(text -> expected.matcher(text).matches(), "like", TEXT, Literal.of(pattern));
    }
  }

  @Test
  void substringCountsCodePoints() {
    for (int position = -12; position <= 12; position++) {
      for (int length : new int[] {-1, 0, 1, 3, 9, Integer.MAX_VALUE}) {
        int from = position;
        check(
            text -> {
              long start = from < 0 ? text.codePoints().count() + from : Math.max(from - 1, 0);
              return text.codePoints()
                  .limit(Math.max(start + length, 0))
                  .skip(Math.max(start, 0))
                  .mapToObj(Character::toString)
                  .collect(Collectors.joining());
            },
            "substring",
            TEXT,
            Literal.of(position),
            Literal.of(length));
      }
    }
  }

  @Test
  void caseLengthAndTrimmingAgreeWithJava() {
    check(text -> text.toUpperCase(Locale.ROOT), "upper", TEXT);
    check(text -> text.toLowerCase(Locale.ROOT), "lower", TEXT);
    check(text -> text.codePointCount(0, text.length()), "length", TEXT);
    check(String::strip, "trim", TEXT);
    check(text -> text.replaceAll("^[a😀]+|[a😀]+$", ""), "btrim", TEXT, Literal.of("😀a"));
    check(text -> new StringBuilder(text).reverse().toString(), "reverse", TEXT);
    check(text -> text + "-" + text, "concat", TEXT, Literal.of("-"), TEXT);
  }

  @Test
  void searchesAgreeWithJava() {
    for (String part : List.of("a", "ab", "aa", "é", "b a", "%")) {
      Literal literal = Literal.of(part);
      check(text -> text.contains(part), "contains", TEXT, literal);
      check(text -> text.startsWith(part), "startswith", TEXT, literal);
      check(text -> text.endsWith(part), "endswith", TEXT, literal);
      check(text -> part.endsWith(text), "endswith", literal, TEXT);
      check(text -> text.replace(part, "€€"), "replace", TEXT, literal, Literal.of("€€"));
      check(text -> List.of(text.split(part, -1)), "split", TEXT, literal);
      check(text -> List.of(text.split(part, 2)), "split", TEXT, literal, Literal.of(2));
      check(
          text -> text.contains(part) ? text.codePointCount(0, text.indexOf(part)) + 1 : 0,
          "instr",
          TEXT,
          literal);
      check(
          text -> {
            String[] parts = text.split(part, -1);
            return parts.length < 2 ? "" : parts[parts.length - 2];
          },
          "split_part",
          TEXT,
          literal,
          Literal.of(-2));
    }
  }

  private void check(Function<String, Object> expected, String function, Expression... arguments) {
    Expression call = BuiltIns.INSTANCE.call(function, Semantics.DEFAULT, arguments);
    try (Arena arena = Arena.unlimited()) {
      Evaluator evaluator = new ExpressionBinder(arena, 0).evaluator(call);
      for (List<String> alphabet : List.of(ASCII, MIXED)) {
        FlatVector texts = FlatVector.of(StringType, arena);
        for (int row = 0; row < 80; row++) {
          texts.append(row % 17 == 5 ? null : text(alphabet, row % 4 == 0 ? 30 : 5));
        }
        Vector dictionary =
            new DictionaryVector(StringType, arena)
                .set(
                    texts,
                    DictionaryVector.TRANSIENT,
                    random.ints(40, 0, texts.size()).toArray(),
                    40,
                    true);
        Vector constant = new ConstantVector(StringType, texts.get(0), arena).resize(3);
        for (Vector input : List.of(texts, dictionary, constant)) {
          Vector results = evaluator.evaluate(Batch.of(input.size(), input));
          for (int row = 0; row < input.size(); row++) {
            String text = (String) input.get(row);
            assertThat(results.get(row))
                .as("%s of '%s'", call, text)
                .isEqualTo(text == null ? null : expected.apply(text));
          }
        }
      }
    }
  }

  private String text(List<String> alphabet, int longest) {
    return random
        .ints(random.nextInt(longest + 1), 0, alphabet.size())
        .mapToObj(alphabet::get)
        .collect(Collectors.joining());
  }
}
