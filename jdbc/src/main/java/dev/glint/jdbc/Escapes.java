package dev.glint.jdbc;

import dev.glint.error.Origin;
import dev.glint.parser.SqlParser;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Rewrites JDBC's escapes, such as <code>{d '2024-01-31'}</code>, into the dialect. */
final class Escapes {
  private static final Map<String, String> OPENINGS =
      Map.of(
          "d",
          "DATE",
          "t",
          "TIME",
          "ts",
          "TIMESTAMP",
          "fn",
          "",
          "oj",
          "",
          "escape",
          "ESCAPE",
          "limit",
          "LIMIT");

  private Escapes() {}

  /** Braces in quotes and comments stay, and so do those that are no escape. */
  static String translate(String sql) {
    if (sql.indexOf('{') < 0) {
      return sql;
    }
    List<Origin> tokens = SqlParser.tokens(sql);
    StringBuilder plain = new StringBuilder();
    int copied = 0;
    int open = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Origin token = tokens.get(i);
      char first = sql.charAt(token.start());
      Origin next = tokens.get(Math.min(i + 1, tokens.size() - 1));
      String opening =
          first == '{'
              ? OPENINGS.get(sql.substring(next.start(), next.end()).toLowerCase(Locale.ROOT))
              : null;
      if (opening != null) {
        plain.append(sql, copied, token.start()).append(' ').append(opening);
        copied = next.end();
        open++;
      } else if (first == '}' && open > 0) {
        plain.append(sql, copied, token.start()).append(' ');
        copied = token.end();
        open--;
      }
    }
    return plain.append(sql, copied, sql.length()).toString();
  }
}
