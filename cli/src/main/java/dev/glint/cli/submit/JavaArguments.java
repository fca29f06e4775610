package dev.glint.cli.submit;

import java.util.List;
import java.util.regex.Pattern;

/** The quoting that both Java's argument files and Spark's lists of Java options use. */
final class JavaArguments {
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

  private JavaArguments() {}

  static String quoted(String argument) {
    return '"'
        + argument
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
        + '"';
  }

  /** Splits at the spaces outside quotes, and drops the quotes. */
  static List<String> split(String options) {
    return WORD.matcher(options)
        .results()
        .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
        .toList();
  }
}
