package dev.glint.functions.string;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The byte matcher against {@code java.util.regex}, on seeded random patterns and text. */
class ByteMatcherTest {
  private static final int PATTERNS = Integer.getInteger("patterns", 6000);
  private static final List<String> ATOMS =
      List.of(
          "a", "b", "B", "ab", "é", "€", "1", "-", "]", "}", ".", ".", "\\.", "\\d", "\\w", "\\s",
          "\\W", "\\S", "\\n", "^", "$", "\\b", "\\z", "\\Z", "\\A", "\\1", "😀", "\\Qa\\E");
  private static final List<String> MEMBERS =
      List.of(
          "a", "b", "A", "a-c", "0-9", "é", "à-€", "-", "-", "^", "\\d", "\\w", "\\s", "\\]", "\\-",
          ".", "&", "]", "[b]", "\\W");
  private static final List<String> QUANTIFIERS =
      List.of(
          "", "", "", "", "", "", "?", "*", "+", "??", "*?", "+?", "*+", "?+", "{2}", "{1,2}",
          "{2,}", "{0,2}?", "{0}");
  private static final List<String> ASCII =
      List.of("a", "a", "b", "b", "A", "B", "1", " ", "-", ".", "]", "_", "\n", "\r");
  private static final List<String> WIDE =
      List.of("a", "a", "b", "1", " ", "\n", "é", "É", "€", "😀", "\u2028", "\u0085");

  private final Random random = new Random(11);

  @Test
  void findsWhatJavaFinds() {
    int compared = 0;
    try (Arena arena = Arena.unlimited()) {
      BytesVector storage = new BytesVector(DataTypes.BinaryType, arena);
      BytesVector texts = new BytesVector(DataTypes.StringType, arena);
      BytesVector scratch = new BytesVector(DataTypes.StringType, arena);
      for (int round = 0; round < PATTERNS; round++) {
        String pattern = pick(List.of("", "", "", "(?i)", "(?s)")) + alternatives(2);
        JavaMatcher java = javaMatcher(pattern);
        RegexCompiler.Program program = java == null ? null : RegexCompiler.compile(pattern);
        for (int i = 0; i < 12 && java != null && program != null; i++) {
          List<String> alphabet = i % 2 == 0 ? ASCII : WIDE;
          String text = several(9, () -> pick(alphabet));
          texts.reset();
          texts.appendString(text);
          ByteMatcher quick = new ByteMatcher(program, storage);
          if (quick.reset(texts.address(0), texts.length(0))) {
            assertThat(matches(quick, i / 9, scratch))
                .as("%s in %s", pattern, text)
                .isEqualTo(matches(java.reset(text), i / 9, scratch));
            compared++;
          }
        }
      }
    }
    assertThat(compared).isGreaterThan(3 * PATTERNS);
  }

  private static @Nullable JavaMatcher javaMatcher(String pattern) {
    try {
      return new JavaMatcher(Pattern.compile(pattern));
    } catch (PatternSyntaxException invalid) {
      return null;
    }
  }

  private static List<String> matches(TextMatcher matcher, int skipped, BytesVector scratch) {
    List<String> groups = new ArrayList<>();
    for (boolean any = skipped == 0 || matcher.skip(skipped); any && matcher.find(); ) {
      for (int group = 0; group <= matcher.groupCount(); group++) {
        scratch.reset();
        matcher.writeGroup(group, scratch);
        scratch.endValue();
        groups.add(
            matcher.start(group) < 0
                ? "none"
                : matcher.charactersBefore(matcher.start(group)) + ":" + scratch.getString(0));
      }
    }
    return groups;
  }

  private String alternatives(int depth) {
    String sequence = several(4, () -> part(depth));
    return random.nextInt(4) == 0 ? sequence + "|" + alternatives(depth) : sequence;
  }

  private String part(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 5)) {
      case 0 ->
          pick(List.of("[", "[^")) + several(3, () -> pick(MEMBERS)) + "]" + pick(QUANTIFIERS);
      case 4 ->
          pick(List.of("(", "(", "(?:"))
              + alternatives(depth - 1)
              + pick(List.of(")", ")", ")", ")?", ")?", ")??", ")+"));
      default -> pick(ATOMS) + pick(QUANTIFIERS);
    };
  }

  private String several(int most, Supplier<String> part) {
    return Stream.generate(part).limit(random.nextInt(most + 1)).collect(Collectors.joining());
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
