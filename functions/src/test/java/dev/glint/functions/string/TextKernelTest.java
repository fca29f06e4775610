package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.StringType;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.BuiltIns;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  @Test
  void caseAgreesWithJavaForEveryCharacter() {
    List<String> texts =
        IntStream.range(0, 0x20000)
            .filter(code -> code > 0xFFFF || !Character.isSurrogate((char) code))
            .mapToObj(code -> "aZ" + Character.toString(code))
            .toList();
    assertThat(evaluate("upper", StringType, texts, TEXT))
        .isEqualTo(texts.stream().map(text -> text.toUpperCase(Locale.ROOT)).toList());
    assertThat(evaluate("lower", StringType, texts, TEXT))
        .isEqualTo(texts.stream().map(text -> text.toLowerCase(Locale.ROOT)).toList());
  }

  @Test
  void validityAgreesWithJava() {
    int[] edges = {
      0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xDF, 0xE0, 0xE2, 0xED, 0xEF,
      0xF0, 0xF4, 0xF5
    };
    List<byte[]> texts = new ArrayList<>();
    for (int round = 0; round < 50_000; round++) {
      byte[] bytes = new byte[round % 11 + 1 + round % 4];
      for (int i = round % 11; i < bytes.length; i++) {
        bytes[i] = (byte) edges[random.nextInt(edges.length)];
      }
      texts.add(bytes);
    }
    assertThat(
            evaluate(
                "is_valid_utf8",
                DataTypes.BinaryType,
                texts,
                new ColumnRef(0, DataTypes.BinaryType, false)))
        .isEqualTo(
            texts.stream()
                .map(bytes -> Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes))
                .toList());
  }

  @Test
  void encodingsAgreeWithJava() {
    check(text -> HexFormat.of().withUpperCase().formatHex(text.getBytes(UTF_8)), "hex", TEXT);
    check(text -> URLEncoder.encode(text, UTF_8), "url_encode", TEXT);
    check(
        text -> text, "url_decode", BuiltIns.INSTANCE.call("url_encode", Semantics.DEFAULT, TEXT));
    check(
        text -> text.replace("b", "").replace("é", "b").replace("a", "😀"),
        "translate",
        TEXT,
        Literal.of("aéab"),
        Literal.of("😀bx"));
  }

  @Test
  void replacementsAgreeWithJava() {
    for (String pattern : List.of("(?<x>a)|(b)", "(a*)(b)?", "(é)?([^a])", "((a|b)+)")) {
      for (String replacement : List.of("", "$1", "<$2$10\\$\\\\>", "€$0")) {
        check(
            text -> new String(text.replaceAll(pattern, replacement).getBytes(UTF_8), UTF_8),
            "regexp_replace",
            TEXT,
            Literal.of(pattern),
            Literal.of(replacement));
      }
      check(
          text ->
              Stream.of(text.split(pattern, 4))
                  .map(part -> new String(part.getBytes(UTF_8), UTF_8))
                  .toList(),
          "split",
          TEXT,
          Literal.of(pattern),
          Literal.of(4));
    }
    check(
        text -> text.replaceAll("(?<x>a)|b", "${x}."),
        "regexp_replace",
        TEXT,
        Literal.of("(?<x>a)|b"),
        Literal.of("${x}."));
  }

  @Test
  void levenshteinAgreesWithTheTable() {
    for (int round = 0; round < 30; round++) {
      String other = text(MIXED, 200);
      check(
          text -> distance(text.repeat(5), other),
          "levenshtein",
          BuiltIns.INSTANCE.call("repeat", Semantics.DEFAULT, TEXT, Literal.of(5)),
          Literal.of(other));
    }
  }

  private static int distance(String left, String right) {
    int[] b = right.codePoints().toArray();
    int[] costs = IntStream.rangeClosed(0, b.length).toArray();
    for (int character : left.codePoints().toArray()) {
      int[] above = costs.clone();
      costs[0]++;
      for (int j = 0; j < b.length; j++) {
        costs[j + 1] =
            Math.min(above[j] + (character == b[j] ? 0 : 1), Math.min(costs[j], above[j + 1]) + 1);
      }
    }
    return costs[b.length];
  }

  @Test
  void formatsAgreeWithJava() {
    List<Long> integers =
        Stream.concat(
                Stream.of(Long.MIN_VALUE, Long.MAX_VALUE),
                Stream.generate(() -> random.nextLong() >> random.nextInt(64)).limit(500))
            .toList();
    List<BigDecimal> decimals =
        integers.stream().map(value -> BigDecimal.valueOf(value % 100_000_000_000L, 3)).toList();
    List<Double> doubles =
        Stream.concat(
                Stream.of(-0.0, Double.NaN, 1e300), decimals.stream().map(BigDecimal::doubleValue))
            .toList();
    checkFormats(
        DataTypes.LongType, integers, "%d%%", "é%08d", "%-7d|%1$s", "%,d", "%,012d", "%9s", "%x");
    checkFormats(new DecimalType(18, 3), decimals, "%f", "%.0f", "%,.2f", "%012.1f", "%.12f", "%s");
    checkFormats(
        DataTypes.DoubleType, doubles, "%f", "%.0f", "%,.2f", "%012.1f", "%-9.2f|", "%.14f", "%s");
    check(
        text -> String.format("%7s|%-3s|%1$s", text, "é"),
        "coalesce",
        Case.of(
            new IsNull(TEXT),
            Literal.ofNull(StringType),
            BuiltIns.INSTANCE.call(
                "format_string",
                Semantics.DEFAULT,
                Literal.of("%7s|%-3s|%1$s"),
                TEXT,
                Literal.of("é"))));
  }

  private static void checkFormats(DataType type, List<?> values, String... formats) {
    Expression value = new ColumnRef(0, type, false);
    for (String format : formats) {
      assertThat(evaluate("format_string", type, values, Literal.of(format), value))
          .as(format)
          .isEqualTo(values.stream().map(one -> String.format(Locale.US, format, one)).toList());
    }
    for (int decimals : new int[] {0, 2, 5, 15}) {
      DecimalFormat java =
          new DecimalFormat(
              "#,##0" + (decimals > 0 ? "." : "") + "0".repeat(decimals),
              DecimalFormatSymbols.getInstance(Locale.US));
      assertThat(evaluate("format_number", type, values, value, Literal.of(decimals)))
          .isEqualTo(values.stream().map(java::format).toList());
    }
  }

  private static List<Object> evaluate(
      String function, DataType type, List<?> values, Expression... arguments) {
    try (Arena arena = Arena.unlimited()) {
      FlatVector column = FlatVector.of(type, arena);
      values.forEach(column::append);
      Vector results =
          new ExpressionBinder(arena, 0)
              .evaluator(BuiltIns.INSTANCE.call(function, Semantics.DEFAULT, arguments))
              .evaluate(Batch.of(column.size(), column));
      return IntStream.range(0, column.size()).mapToObj(results::get).toList();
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
