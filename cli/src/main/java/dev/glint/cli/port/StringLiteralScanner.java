package dev.glint.cli.port;

import java.util.function.UnaryOperator;

/**
 * Follows a Java source line by line, to tell its string literals, which are data, from the rest.
 */
final class StringLiteralScanner {
  private static final String TEXT_BLOCK = "\"\"\"";

  /** What ends the literal or comment that the last line left open, or empty. */
  private String closing = "";

  /** The next line, with a change made to each stretch outside its literals. */
  String changeOutside(String line, UnaryOperator<String> change) {
    StringBuilder result = new StringBuilder();
    int start = 0;
    for (int at = 0; at < line.length(); ) {
      boolean inLiteral = inLiteral();
      int next = step(line, at);
      if (inLiteral != inLiteral()) {
        String stretch = line.substring(start, next);
        result.append(inLiteral ? stretch : change.apply(stretch));
        start = next;
      }
      at = next;
    }
    String rest = line.substring(start);
    return result.append(inLiteral() ? rest : change.apply(rest)).toString();
  }

  private boolean inLiteral() {
    return !closing.isEmpty() && !closing.equals("*/");
  }

  /** Passes one token or character, and returns where the next starts. */
  private int step(String line, int at) {
    if (!closing.isEmpty()) {
      if (line.startsWith(closing, at)) {
        int end = at + closing.length();
        closing = "";
        return end;
      }
      return at + (inLiteral() && line.charAt(at) == '\\' ? 2 : 1);
    } else if (line.startsWith("//", at)) {
      return line.length();
    } else if (line.startsWith("/*", at)) {
      closing = "*/";
    } else if (line.startsWith(TEXT_BLOCK, at)) {
      closing = TEXT_BLOCK;
    } else if (line.charAt(at) == '"' || line.charAt(at) == '\'') {
      closing = line.substring(at, at + 1);
    }
    return at + Math.max(closing.length(), 1);
  }
}
