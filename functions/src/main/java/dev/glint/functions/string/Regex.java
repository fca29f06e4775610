package dev.glint.functions.string;

import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.sql.types.DataTypes;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** One of Java's regular expressions, with the quickest matcher for each string. */
final class Regex {
  /** A pattern that changes from row to row is not worth compiling twice. */
  private static final int USES_BEFORE_COMPILING = 4;

  private final String pattern;
  private final JavaMatcher general;
  private final BytesVector storage;
  private @Nullable ByteMatcher quick;
  private int uses;

  private Regex(Pattern pattern, BytesVector storage) {
    this.pattern = pattern.pattern();
    this.general = new JavaMatcher(pattern);
    this.storage = storage;
  }

  /** The expressions of one argument of a call, in one task. */
  static ArgumentCache<Regex> cache(Call call, Arena arena) {
    BytesVector storage = new BytesVector(DataTypes.BinaryType, arena);
    return new ArgumentCache<>(
        arena,
        pattern -> {
          try {
            return new Regex(Pattern.compile(pattern), storage);
          } catch (PatternSyntaxException e) {
            throw TextErrors.invalidParameter(
                    "PATTERN",
                    call.function().name(),
                    "cannot use the pattern '" + pattern + "': " + e.getDescription() + ".")
                .causedBy(e);
          }
        });
  }

  /** A matcher that is valid until the next call. */
  TextMatcher matcher(BytesVector strings, int index) {
    if (uses <= USES_BEFORE_COMPILING && uses++ == USES_BEFORE_COMPILING) {
      RegexCompiler.Program program = RegexCompiler.compile(pattern);
      quick = program == null ? null : new ByteMatcher(program, storage);
    }
    return quick != null && quick.reset(strings.address(index), strings.length(index))
        ? quick
        : general.reset(strings.getString(index));
  }

  /**
   * Appends the parts between matches, at most {@code limit} if that is positive. An empty pattern
   * parts the characters, and leaves no empty part at the end.
   */
  void split(BytesVector strings, int index, int limit, BytesVector parts) {
    int left = limit > 0 ? limit : Integer.MAX_VALUE;
    int from = 0;
    if (pattern.isEmpty()) {
      long address = strings.address(index);
      int length = strings.length(index);
      do {
        int to = --left == 0 ? length : Utf8.next(address, length, from);
        parts.appendBytes(address + from, to - from);
        from = to;
      } while (from < length);
      return;
    }
    TextMatcher matcher = matcher(strings, index);
    while (left > 1 && matcher.find()) {
      if (matcher.end(0) > 0) {
        matcher.write(from, matcher.start(0), parts);
        parts.endValue();
        from = matcher.end(0);
        left--;
      }
    }
    matcher.write(from, matcher.length(), parts);
    parts.endValue();
  }
}
