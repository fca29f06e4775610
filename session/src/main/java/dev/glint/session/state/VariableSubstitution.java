package dev.glint.session.state;

import dev.glint.core.task.Warnings;
import dev.glint.error.SessionErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Replaces <code>${name}</code> in SQL text by a setting, and <code>${env:NAME}</code> and <code>
 * ${system:name}</code> by an environment variable and a system property. It goes by the text
 * alone, so quotes and comments are no exception.
 *
 * @param secrets is given each value whose name calls it a secret
 */
record VariableSubstitution(SessionSettings settings, Consumer<String> secrets) {
  private static final Pattern REFERENCE =
      Pattern.compile("\\$\\{(?:(\\w+):)?([^\\s}]+|}[^\\s}]*)}");
  private static final Set<String> OF_SETTINGS =
      Set.of("spark", "sparkconf", "hivevar", "hiveconf");
  private static final int MAX_LEVELS = 64;
  private static final int MAX_GROWTH = 64 << 20;

  String substitute(String sql) {
    return expand(sql, List.of());
  }

  private String expand(String text, List<String> enclosing) {
    Matcher reference = REFERENCE.matcher(text);
    StringBuilder result = new StringBuilder();
    while (reference.find()) {
      String value = valueOf(reference);
      if (value != null) {
        List<String> path = new ArrayList<>(enclosing);
        path.add(reference.group());
        if (enclosing.contains(reference.group()) || path.size() > MAX_LEVELS) {
          throw SessionErrors.circularVariable(path);
        }
        String expanded = expand(value, path);
        if (!expanded.isBlank() && settings.redaction().namesSecret(reference.group(2))) {
          secrets.accept(expanded);
        }
        reference.appendReplacement(result, Matcher.quoteReplacement(expanded));
        if (result.length() - text.length() > MAX_GROWTH) {
          throw SessionErrors.variableTooLong(reference.group());
        }
      }
    }
    return reference.appendTail(result).toString();
  }

  /** Null to leave the reference as it is written. */
  private @Nullable String valueOf(MatchResult reference) {
    String source = reference.group(1);
    String name = reference.group(2);
    if (source != null && !OF_SETTINGS.contains(source)) {
      return source.equals("env")
          ? System.getenv(name)
          : source.equals("system") ? System.getProperty(name) : null;
    }
    String value = settings.get(name);
    if (value == null) {
      Warnings.raise(
          "dev.glint.settings", "The variable " + reference.group() + " is not set, and is empty.");
    }
    return value == null ? "" : value;
  }
}
