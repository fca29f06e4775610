package dev.glint.session.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The patterns of SHOW: {@code *} is any text, {@code |} parts alternatives, and letter case is
 * ignored.
 */
public final class NamePattern {
  private NamePattern() {}

  /**
   * A test of names; null passes them all. An alternative that is no regular expression matches
   * nothing.
   */
  public static Predicate<String> of(@Nullable String pattern) {
    if (pattern == null) {
      return name -> true;
    }
    List<Pattern> alternatives = new ArrayList<>();
    for (String alternative : pattern.strip().split("\\|")) {
      alternatives.add(compile(alternative));
    }
    return name ->
        alternatives.stream().anyMatch(alternative -> alternative.matcher(name).matches());
  }

  private static Pattern compile(String alternative) {
    try {
      return Pattern.compile(alternative.replace("*", ".*"), Pattern.CASE_INSENSITIVE);
    } catch (PatternSyntaxException e) {
      return Pattern.compile(alternative, Pattern.LITERAL | Pattern.CASE_INSENSITIVE);
    }
  }
}
