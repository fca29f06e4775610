package dev.glint.formats.csv;

import dev.glint.execution.text.CsvQuoting;
import dev.glint.formats.text.TextBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Finds the end of a field that starts with a quote. Files disagree on whether a backslash escapes,
 * and some have stray quotes, so a reading counts only if its closing quote ends the field.
 */
final class QuotedFields {
  /** The buffer ends before the answer is known. */
  static final int INCOMPLETE = -1;

  /** No reading closes the field. */
  static final int UNCLOSED = -2;

  /** Only a stray quote in a later row closes the field. */
  static final int STRAY = -3;

  private final CsvDialect dialect;
  private final TextBuffer buffer;
  private final byte[] separator;
  private final StrayQuotes strays;
  private final int highestLineEnd;
  private int escapeUsed;
  private boolean hasLineBreaks;
  private boolean hasEscapes;

  QuotedFields(CsvDialect dialect, TextBuffer buffer) {
    this.dialect = dialect;
    this.buffer = buffer;
    this.separator = dialect.separator().getBytes(StandardCharsets.UTF_8);
    this.strays = new StrayQuotes(this, buffer, dialect.quote());
    this.highestLineEnd = dialect.lineEnd() == CsvDialect.NONE ? '\r' : dialect.lineEnd();
  }

  /**
   * The index of the closing quote of the field whose opening quote is at {@code open}, or a
   * negative answer.
   */
  int close(int open) {
    int escape = dialect.quoting().escape();
    int close = close(open, dialect.escapeFirst() ? escape : CsvDialect.NONE);
    return close != UNCLOSED
        ? close
        : close(open, dialect.escapeFirst() ? CsvDialect.NONE : escape);
  }

  /** Whether the field last closed has line breaks, and must be {@link #confirm confirmed}. */
  boolean needsConfirming() {
    return hasLineBreaks && dialect.lineBreaks() == CsvDialect.LineBreaks.WELL_FORMED;
  }

  /**
   * Returns {@code close}, or a negative answer; the arguments are those of {@link StrayQuotes}.
   */
  int confirm(int open, int close, int start, int column, int tableWidth) {
    if (lineEnd(close) == buffer.limit() && !buffer.atEnd()) {
      return INCOMPLETE;
    }
    return strays.areAt(open, close, start, column, tableWidth) ? STRAY : close;
  }

  /** Spark's reading of a field that is not closed. Each character of its text is a byte. */
  CsvQuoting.Field salvage(int open) {
    boolean spansLines = dialect.lineBreaks() == CsvDialect.LineBreaks.ALWAYS;
    return dialect
        .quoting()
        .read(
            new CsvQuoting.Input() {
              @Override
              public int charAt(int at) {
                return buffer.bytes()[at] & 0xFF;
              }

              @Override
              public boolean endsQuotes(int at) {
                return spansLines ? at == buffer.limit() : isLineEnd(at);
              }

              @Override
              public boolean endsField(int at) {
                return isLineEnd(at) || isSeparator(at);
              }
            },
            open);
  }

  int lineEnd(int from) {
    int at = from;
    while (!isLineEnd(at)) {
      at++;
    }
    return at;
  }

  /**
   * The escape of the field last closed if its text must be {@link #unescape unescaped}, and
   * otherwise -1.
   */
  int escapeToRemove() {
    return hasEscapes || (hasLineBreaks && dialect.crlf()) ? escapeUsed : -1;
  }

  /** Removes a field's escapes in place, and returns its new end. */
  int unescape(int from, int to, int escape) {
    byte[] bytes = buffer.bytes();
    int end = from;
    for (int at = from; at < to; at++) {
      boolean crlf = bytes[at] == '\r' && bytes[at + 1] == '\n' && dialect.crlf();
      at += crlf || isEscape(bytes, at, escape) ? 1 : 0;
      bytes[end++] = bytes[at];
    }
    return end;
  }

  /** The index after a closing quote and any spaces that follow it. */
  int after(int close) {
    int at = close + 1;
    while (buffer.bytes()[at] == ' ' && separator[0] != ' ') {
      at++;
    }
    return at;
  }

  boolean isSeparator(int at) {
    byte[] bytes = buffer.bytes();
    return bytes[at] == separator[0]
        && (separator.length == 1
            || (at + separator.length <= buffer.limit()
                && Arrays.equals(
                    bytes, at, at + separator.length, separator, 0, separator.length)));
  }

  boolean isLineEnd(int at) {
    byte value = buffer.bytes()[at];
    return dialect.lineEnd() == CsvDialect.NONE
        ? value == '\n' || value == '\r'
        : value == dialect.lineEnd() || at == buffer.limit();
  }

  private int close(int open, int escape) {
    byte[] bytes = buffer.bytes();
    int limit = buffer.limit();
    int quote = dialect.quote();
    escapeUsed = escape;
    hasEscapes = false;
    hasLineBreaks = false;
    int escapeEscape = escape == CsvDialect.NONE ? escape : dialect.quoting().escapeEscape();
    int highest = highestLineEnd;
    for (int at = open + 1; at < limit; at++) {
      byte value = bytes[at];
      if (value == quote || value == escape || value == escapeEscape) {
        if (isEscape(bytes, at, escape)) {
          hasEscapes = true;
          at++;
        } else if (value == quote) {
          int next = after(at);
          return next + separator.length > limit && !buffer.atEnd()
              ? INCOMPLETE
              : isSeparator(next) || isLineEnd(next) ? at : UNCLOSED;
        }
      } else if ((value & 0xFF) <= highest && isLineEnd(at)) {
        if (dialect.lineBreaks() == CsvDialect.LineBreaks.NEVER) {
          return UNCLOSED;
        }
        hasLineBreaks = true;
      }
    }
    return buffer.atEnd() || buffer.isFull(open) ? UNCLOSED : INCOMPLETE;
  }

  private boolean isEscape(byte[] bytes, int at, int escape) {
    byte next = bytes[at + 1];
    return bytes[at] == dialect.quote()
        ? next == dialect.quote()
        : escape != CsvDialect.NONE && bytes[at] == dialect.quoting().escapeOf(next);
  }
}
