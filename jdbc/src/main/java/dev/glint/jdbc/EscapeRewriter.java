package dev.glint.jdbc;

import dev.glint.error.Origin;
import dev.glint.parser.SqlParser;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rewrites JDBC's escapes, such as <code>{d '2024-01-31'}</code>, into the dialect. */
final class EscapeRewriter {
  /**
   * SQL without escapes.
   *
   * @param markers for each of its {@code ?}s, which one of the original it is, counted from 0
   */
  record Translation(String sql, List<Integer> markers) {}

  /** A word, literal or symbol, after the spaces and comments before it. */
  record Token(String lead, String text, int marker) {
    boolean is(String word) {
      return text.equalsIgnoreCase(word);
    }
  }

  /**
   * In this escape a backslash is a plain character, but in the dialect it would escape the quote.
   */
  private static final Pattern BACKSLASH =
      Pattern.compile("(?i)(\\{\\s*escape)\\s*'\\\\'(?=\\s*})");

  private final List<Token> tokens;
  private int next;

  private EscapeRewriter(List<Token> tokens) {
    this.tokens = tokens;
  }

  static void checkGiven(@Nullable String sql) throws SQLException {
    if (sql == null) {
      throw Errors.invalidArgument("The SQL is null.");
    }
  }

  /** Braces in quotes and comments stay, and so do those that are no escape. */
  static Translation translate(String sql) throws SQLException {
    checkGiven(sql);
    if (sql.indexOf('{') < 0) {
      return new Translation(
          sql, IntStream.range(0, SqlParser.countParameters(sql)).boxed().toList());
    }
    StringBuilder plain = new StringBuilder();
    List<Integer> markers = new ArrayList<>();
    for (Token token : new EscapeRewriter(tokens(withRawBackslashes(sql))).translate(false)) {
      plain.append(token.lead()).append(token.text());
      if (token.is("?")) {
        markers.add(token.marker());
      }
    }
    return new Translation(plain.toString(), markers);
  }

  /** The tokens after such an escape are wrong, so the text is tokenized again after each fix. */
  private static String withRawBackslashes(String sql) {
    Matcher escape = BACKSLASH.matcher(sql);
    String mended = sql;
    for (int from = 0; escape.reset(mended).find(from); ) {
      int start = escape.start();
      from = start + 1;
      if (SqlParser.tokens(mended).stream().anyMatch(token -> token.start() == start)) {
        mended = mended.substring(0, escape.end(1)) + " r'\\'" + mended.substring(escape.end());
      }
    }
    return mended;
  }

  /** The last token is empty, and holds what follows the others. */
  static List<Token> tokens(String sql) {
    List<Token> tokens = new ArrayList<>();
    int end = 0;
    int markers = 0;
    for (Origin place : SqlParser.tokens(sql)) {
      String text = sql.substring(place.start(), place.end());
      tokens.add(
          new Token(sql.substring(end, place.start()), text, text.equals("?") ? markers++ : -1));
      end = place.end();
    }
    tokens.add(new Token(sql.substring(end), "", -1));
    return tokens;
  }

  /** The tokens up to the end, or {@code inside} an escape up to its closing brace. */
  private List<Token> translate(boolean inside) throws SQLException {
    List<Token> plain = new ArrayList<>();
    while (next < tokens.size()) {
      Token token = tokens.get(next++);
      if (inside && token.is("}")) {
        plain.add(new Token(token.lead(), " ", -1));
        return plain;
      }
      boolean ofVariable =
          token.lead().isEmpty() && next > 1 && tokens.get(next - 2).text().endsWith("$");
      String opening = token.is("{") && !ofVariable ? opening(tokens.get(next)) : null;
      if (opening == null) {
        plain.add(token);
      } else {
        boolean isFunction = tokens.get(next++).is("fn");
        List<Token> body = translate(true);
        plain.add(new Token(token.lead() + " ", opening, -1));
        plain.addAll(isFunction ? EscapedFunctions.translate(body) : body);
      }
    }
    if (inside) {
      throw Errors.badEscape("An escape has no closing brace.");
    }
    return plain;
  }

  /** What stands for the first word of an escape; null if it opens none. */
  private static @Nullable String opening(Token word) throws SQLException {
    return switch (word.text().toLowerCase(Locale.ROOT)) {
      case "d" -> "DATE";
      case "t" -> "TIME";
      case "ts" -> "TIMESTAMP";
      case "fn", "oj" -> "";
      case "escape" -> "ESCAPE";
      case "limit" -> "LIMIT";
      case "call", "?" -> throw Errors.unsupported("procedures");
      default -> null;
    };
  }
}
