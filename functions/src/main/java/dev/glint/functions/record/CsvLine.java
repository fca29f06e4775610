package dev.glint.functions.record;

import dev.glint.error.TextFileErrors;
import dev.glint.execution.text.CsvQuoting;
import dev.glint.execution.text.TextOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits one line of CSV into its fields, and spells fields for a line. Quotes are read by {@link
 * CsvQuoting}, exactly as in Spark. The file reader falls back on the same code, but first tries
 * readings that Spark lacks, such as doubled quotes.
 */
final class CsvLine {
  private static final int NONE = CsvQuoting.NONE;

  private final String separator;
  private final int quote;
  private final CsvQuoting quoting;
  private final int comment;
  private final boolean trimsStart;
  private final boolean trimsEnd;
  private final boolean quotesAll;
  private final boolean quotesQuotes;
  private final String nullText;
  private final String emptyText;

  CsvLine(TextOptions options, boolean writing) {
    this.separator = options.given().separator();
    this.quoting = CsvQuoting.of(options.given());
    this.quote = quoting.quote();
    this.comment = CsvQuoting.character(options.given(), "comment", writing ? '#' : NONE);
    this.trimsStart = options.given().flag("ignoreLeadingWhiteSpace", writing);
    this.trimsEnd = options.given().flag("ignoreTrailingWhiteSpace", writing);
    this.quotesAll = options.given().flag("quoteAll", false);
    this.quotesQuotes = options.given().flag("escapeQuotes", true);
    this.nullText = options.given().text("nullValue", "");
    this.emptyText = options.given().text("emptyValue", writing ? "\"\"" : "");
  }

  private record Line(String text, String separator) implements CsvQuoting.Input {
    @Override
    public int charAt(int at) {
      return text.charAt(at);
    }

    @Override
    public boolean endsQuotes(int at) {
      return at == text.length();
    }

    @Override
    public boolean endsField(int at) {
      return at == text.length() || text.startsWith(separator, at);
    }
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
      int end;
      String field;
      if (at < line.length() && line.charAt(at) == quote) {
        CsvQuoting.Field quoted = quoting.read(new Line(line, separator), at);
        if (quoted.refused()) {
          throw TextFileErrors.unescapedQuote();
        }
        end = quoted.end();
        field = "".equals(quoted.text()) ? emptyText : quoted.text();
      } else {
        end = fieldEnd(line, at);
        field = trim(line.substring(at, end));
        field = field.isEmpty() ? null : field;
      }
      fields.add(nullText.equals(field) ? null : field);
      at = end + separator.length();
    }
    return fields;
  }

  private int fieldEnd(String line, int from) {
    int end = line.indexOf(separator, from);
    return end < 0 ? line.length() : end;
  }

  private String trim(String text) {
    String trimmed = trimsStart ? text.stripLeading() : text;
    return trimsEnd ? trimmed.stripTrailing() : trimmed;
  }

  String separator() {
    return separator;
  }

  /** A field as it is written: trimmed, and in quotes if it needs them. */
  String spell(@Nullable String field, boolean first) {
    String text = field == null ? nullText : trim(field);
    if (field != null && text.isEmpty()) {
      return emptyText;
    }
    return quote != NONE && (quotesAll || needsQuotes(text, first)) ? quoted(text) : text;
  }

  /** Whether an ASCII character never makes a field need quotes. */
  boolean isPlain(char character) {
    return !quotesAll && character >= ' ' && character != quote && separator.indexOf(character) < 0;
  }

  boolean startsComment(int character) {
    return character == comment;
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
      if (quoting.escapeOf(next) != NONE) {
        result.append((char) quoting.escapeOf(next));
      }
      result.append(next);
    }
    return result.append((char) quote).toString();
  }
}
