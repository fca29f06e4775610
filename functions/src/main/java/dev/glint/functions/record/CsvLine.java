package dev.glint.functions.record;

import dev.glint.error.FileErrors;
import dev.glint.execution.text.TextOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Splits one line of CSV into its fields, and joins fields into a line. */
final class CsvLine {
  private static final int NONE = -1;

  private final String separator;
  private final int quote;
  private final int escape;
  private final int comment;
  private final boolean trimsStart;
  private final boolean trimsEnd;
  private final boolean quotesAll;
  private final boolean quotesQuotes;
  private final String nullText;
  private final String emptyText;

  CsvLine(TextOptions options, boolean writing) {
    this.separator = options.given().separator();
    this.quote = character(options, "quote", "\"");
    this.escape = character(options, "escape", "\\");
    this.comment = character(options, "comment", writing ? "#" : "");
    this.trimsStart = options.given().flag("ignoreLeadingWhiteSpace", writing);
    this.trimsEnd = options.given().flag("ignoreTrailingWhiteSpace", writing);
    this.quotesAll = options.given().flag("quoteAll", false);
    this.quotesQuotes = options.given().flag("escapeQuotes", true);
    this.nullText = options.given().text("nullValue", "");
    this.emptyText = options.given().text("emptyValue", writing ? "\"\"" : "");
  }

  private static int character(TextOptions options, String name, String otherwise) {
    String text = options.given().text(name, otherwise);
    if (text.length() > 1) {
      throw FileErrors.invalidOption(name, text, "one character");
    }
    return text.isEmpty() || text.equals("\0") ? NONE : text.charAt(0);
  }

  List<@Nullable String> split(String line) {
    List<@Nullable String> fields = new ArrayList<>();
    for (int at = 0; at <= line.length() && line.indexOf(comment) != 0; ) {
      while (trimsStart
          && at < line.length()
          && line.charAt(at) <= ' '
          && !line.startsWith(separator, at)) {
        at++;
      }
      boolean quoted = at < line.length() && line.charAt(at) == quote;
      StringBuilder text = new StringBuilder();
      int end = quoted ? readQuoted(line, at, text) : fieldEnd(line, at);
      String field =
          quoted ? (text.isEmpty() ? emptyText : text.toString()) : trim(line.substring(at, end));
      fields.add(field.equals(nullText) || (field.isEmpty() && !quoted) ? null : field);
      at = end + separator.length();
    }
    return fields;
  }

  private int fieldEnd(String line, int from) {
    int end = line.indexOf(separator, from);
    return end < 0 ? line.length() : end;
  }

  /** Returns the field's end. If text follows the closing quote, the quotes count as text too. */
  private int readQuoted(String line, int opening, StringBuilder text) {
    for (int at = opening + 1; at < line.length(); at++) {
      char next = line.charAt(at);
      if (next == escape
          && at + 1 < line.length()
          && (line.charAt(at + 1) == quote || line.charAt(at + 1) == escape)) {
        text.append(line.charAt(++at));
      } else if (next == quote) {
        int end = fieldEnd(line, at + 1);
        if (!line.substring(at + 1, end).isBlank()) {
          text.insert(0, next).append(line, at, end);
        }
        return end;
      } else {
        text.append(next);
      }
    }
    return line.length();
  }

  private String trim(String text) {
    String trimmed = trimsStart ? text.stripLeading() : text;
    return trimsEnd ? trimmed.stripTrailing() : trimmed;
  }

  String join(List<@Nullable String> fields) {
    StringJoiner line = new StringJoiner(separator);
    for (int i = 0; i < fields.size(); i++) {
      String field = fields.get(i);
      String text = field == null ? nullText : trim(field);
      if (field != null && text.isEmpty()) {
        line.add(emptyText);
      } else {
        line.add(quote != NONE && (quotesAll || needsQuotes(text, i == 0)) ? quoted(text) : text);
      }
    }
    return line.toString();
  }

  private boolean needsQuotes(String text, boolean first) {
    return text.contains(separator)
        || text.contains("\n")
        || text.contains("\r")
        || (first && text.indexOf(comment) == 0)
        || (quotesQuotes && text.indexOf(quote) >= 0);
  }

  private String quoted(String text) {
    StringBuilder result = new StringBuilder().append((char) quote);
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (escape != NONE && (next == quote || next == escape)) {
        result.append((char) escape);
      }
      result.append(next);
    }
    return result.append((char) quote).toString();
  }
}
