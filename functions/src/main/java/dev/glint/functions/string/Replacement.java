package dev.glint.functions.string;

import dev.glint.error.SqlError;
import dev.glint.error.TextErrors;
import dev.glint.execution.memory.Memory;
import java.nio.charset.StandardCharsets;

/**
 * Expands the replacement of {@code regexp_replace}, in which {@code $1} and {@code ${name}} stand
 * for groups, and a backslash makes the next character plain.
 */
final class Replacement {
  private static final int ARGUMENT = 2;

  private Replacement() {}

  /** Adds the replacement of the present match to the row's unfinished result. */
  static void write(TextRow row, TextMatcher matcher) {
    long address = row.address(ARGUMENT);
    int length = row.length(ARGUMENT);
    for (int at = 0; at < length; ) {
      byte next = Memory.getByte(address + at++);
      if (next != '$' && next != '\\') {
        row.text().write(next);
      } else if (at == length) {
        throw invalid(row, "it ends in a " + (next == '$' ? "dollar sign" : "backslash"));
      } else if (next == '\\') {
        row.text().write(Memory.getByte(address + at++));
      } else {
        at =
            Memory.getByte(address + at) == '{'
                ? namedGroup(row, at + 1, matcher)
                : numberedGroup(row, at, matcher);
      }
    }
  }

  /** A further digit belongs to the number only while the pattern has such a group. */
  private static int numberedGroup(TextRow row, int from, TextMatcher matcher) {
    int group = 0;
    int at = from;
    for (; at < row.length(ARGUMENT); at++) {
      int digit = Memory.getByte(row.address(ARGUMENT) + at) - '0';
      if (digit < 0 || digit > 9 || 10 * group + digit > matcher.groupCount()) {
        break;
      }
      group = 10 * group + digit;
    }
    if (at == from) {
      throw invalid(
          row, "a dollar sign must be followed by a group from 0 to " + matcher.groupCount());
    }
    matcher.writeGroup(group, row.text());
    return at;
  }

  private static int namedGroup(TextRow row, int from, TextMatcher matcher) {
    String rest =
        new String(row.bytes(ARGUMENT), from, row.length(ARGUMENT) - from, StandardCharsets.UTF_8);
    int close = rest.indexOf('}');
    if (close < 0 || !matcher.writeGroup(rest.substring(0, close), row.text())) {
      throw invalid(row, "its braces do not hold the name of a group");
    }
    return from + close + 1;
  }

  private static SqlError invalid(TextRow row, String reason) {
    return TextErrors.invalidReplacement(row.string(ARGUMENT), reason);
  }
}
