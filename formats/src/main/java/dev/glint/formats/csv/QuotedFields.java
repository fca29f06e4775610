package dev.glint.formats.csv;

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

  /** No reading closes the field; its quotes are ordinary characters. */
  static final int UNCLOSED = -2;

  private final Dialect dialect;
  private final TextBuffer buffer;
  private final byte[] separator;
  private int escapeUsed;
  private boolean hasEscapes;

  QuotedFields(Dialect dialect, TextBuffer buffer) {
    this.dialect = dialect;
    this.buffer = buffer;
    this.separator = dialect.separator().getBytes(StandardCharsets.UTF_8);
  }

  /**
   * The index of the closing quote of the field whose opening quote is at {@code open}, or a
   * negative answer.
   */
  int close(int open) {
    int first = dialect.escapeFirst() ? dialect.escape() : Dialect.NONE;
    int close = close(open, first);
    return close != UNCLOSED
        ? close
        : close(open, dialect.escapeFirst() ? Dialect.NONE : dialect.escape());
  }

  /**
   * The escape of the field last closed if its text must be {@link #unescape unescaped}, and
   * otherwise -1.
   */
  int escapeToRemove() {
    return hasEscapes ? escapeUsed : -1;
  }

  /** Removes a field's escapes in place, and returns its new end. */
  int unescape(int from, int to, int escape) {
    byte[] bytes = buffer.bytes();
    int end = from;
    for (int at = from; at < to; at++) {
      at += isEscape(bytes, at, escape) ? 1 : 0;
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
    return dialect.lineEnd() == Dialect.NONE
        ? value == '\n' || value == '\r'
        : value == dialect.lineEnd() || at == buffer.limit();
  }

  private int close(int open, int escape) {
    byte[] bytes = buffer.bytes();
    int limit = buffer.limit();
    int quote = dialect.quote();
    escapeUsed = escape;
    hasEscapes = false;
    for (int at = open + 1; at < limit; at++) {
      byte value = bytes[at];
      if (value == quote || value == escape) {
        if (isEscape(bytes, at, escape)) {
          hasEscapes = true;
          at++;
        } else if (value == quote) {
          int next = after(at);
          return next + separator.length > limit && !buffer.atEnd()
              ? INCOMPLETE
              : isSeparator(next) || isLineEnd(next) ? at : UNCLOSED;
        }
      } else if (!dialect.multiLine() && isLineEnd(at)) {
        return UNCLOSED;
      }
    }
    return buffer.atEnd() || buffer.isFull(open) ? UNCLOSED : INCOMPLETE;
  }

  private boolean isEscape(byte[] bytes, int at, int escape) {
    byte next = bytes[at + 1];
    return bytes[at] == dialect.quote()
        ? next == dialect.quote()
        : bytes[at] == escape && (next == dialect.quote() || next == escape);
  }
}
