package dev.glint.error;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the secrets in SQL text, which need not parse: the value of a secret's SET, a string after
 * a secret's name, a string that holds credentials, and the strings in the key of a cipher.
 */
final class SecretLiterals {
  /** A string, perhaps left open; a name, perhaps with dots; or any other character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)'(?:[^'\\\\]++|\\\\.|'')*+'?|\"(?:[^\"\\\\]++|\\\\.|\"\")*+\"?|`[^`]*+`|--[^\\n]*+|/\\*.*?\\*/|[\\w.]++|=>|\\S");

  private static final Pattern CREDENTIALS =
      Pattern.compile("(?i)^.?jdbc:|://[^/@:\\s]*+:[^/@\\s]*+@|(password|pwd|secret|token)=");

  /** The methods that take a key and its value, in the lines of the Java shell. */
  private static final Pattern SETTER = Pattern.compile(".*\\.(option|config|set|put|setproperty)");

  private final String sql;
  private final char[] masked;
  private final Redaction redaction;
  private final Pattern secrets;
  private final List<MatchResult> keys = new ArrayList<>();

  /** A call, or a parenthesis, that is open. */
  private static final class Call {
    final String function;
    int argument;
    @Nullable String argumentName;

    Call(String function) {
      this.function = function.toLowerCase(Locale.ROOT);
    }

    boolean isInKey() {
      return argumentName == null
          ? Redaction.hidesArgument(function, argument)
          : Redaction.hidesArgument(function, 1) && argumentName.equalsIgnoreCase("key");
    }
  }

  private SecretLiterals(String sql, Redaction redaction) {
    this.sql = sql;
    this.masked = sql.toCharArray();
    this.redaction = redaction;
    this.secrets = redaction.secrets();
  }

  /** Text of the same length and lines. */
  static String mask(String sql, Redaction redaction) {
    SecretLiterals search = new SecretLiterals(sql, redaction);
    search.run();
    return new String(search.masked);
  }

  /** The text with a mark, and no quotes, in place of each string in a cipher's key. */
  static String withoutKeys(String sql, Redaction redaction) {
    SecretLiterals search = new SecretLiterals(sql, redaction);
    search.run();
    StringBuilder shown = new StringBuilder();
    int copied = 0;
    for (MatchResult key : search.keys) {
      shown.append(sql, copied, key.start()).append(Redaction.HIDDEN);
      copied = key.end();
    }
    return shown.append(sql, copied, sql.length()).toString();
  }

  private void run() {
    Deque<Call> calls = new ArrayDeque<>();
    int keyDepth = 0;
    String previous = ";";
    for (Matcher token = TOKEN.matcher(sql); token.find(); ) {
      String text = token.group();
      if (text.startsWith("--") || text.startsWith("/*") || text.equals("=")) {
        continue;
      } else if (text.equalsIgnoreCase("set") && previous.equals(";")) {
        setting(token.end());
      } else if (text.equals("(")) {
        calls.push(new Call(previous));
      } else if (text.equals(")")) {
        calls.poll();
      } else if (text.equals(",") && !calls.isEmpty()) {
        calls.element().argument++;
        calls.element().argumentName = null;
        if (SETTER.matcher(calls.element().function).matches()) {
          // The first argument names the second.
          continue;
        }
      } else if (text.equals("=>") && !calls.isEmpty()) {
        calls.element().argumentName = previous;
      } else if ((text.startsWith("'") || text.startsWith("\""))
          && (keyDepth > 0
              || secrets.matcher(previous).find()
              || CREDENTIALS.matcher(text).find())) {
        hide(token.start() + 1, token.end() - (text.endsWith(text.substring(0, 1)) ? 1 : 0));
        if (keyDepth > 0) {
          keys.add(token.toMatchResult());
        }
      }
      if (keyDepth == 0 || calls.size() <= keyDepth) {
        keyDepth = !calls.isEmpty() && calls.element().isInKey() ? calls.size() : 0;
      }
      previous = text;
    }
  }

  private void setting(int from) {
    int end = (sql + ";").indexOf(';', from);
    int equals = sql.indexOf('=', from);
    if (equals >= 0 && equals < end) {
      String value = sql.substring(equals + 1, end);
      if (!redaction.value(sql.substring(from, equals), value).equals(value)) {
        hide(equals + 1, end);
      }
    }
  }

  private void hide(int from, int to) {
    for (int i = from; i < to; i++) {
      masked[i] = masked[i] == '\n' ? '\n' : '*';
    }
  }
}
