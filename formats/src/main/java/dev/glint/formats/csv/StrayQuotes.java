package dev.glint.formats.csv;

import dev.glint.formats.text.TextBuffer;

/**
 * Tells a quoted field with line breaks from two stray quotes in different rows, as in {@code
 * 1,"Bob} and, further down, {@code 7,disk 5"}. Both are valid CSV, but between stray quotes the
 * lines are rows of the table: they have its width, and start as the first of them does.
 */
final class StrayQuotes {
  private final QuotedFields fields;
  private final TextBuffer buffer;
  private final int quote;

  StrayQuotes(QuotedFields fields, TextBuffer buffer, int quote) {
    this.fields = fields;
    this.buffer = buffer;
    this.quote = quote;
  }

  /**
   * Whether the quotes at two indexes are strays. The buffer holds all of their lines.
   *
   * @param start where the record starts
   * @param column the position of the field in it
   * @param tableWidth 0 if it is not known yet
   */
  boolean areAt(int open, int close, int start, int column, int tableWidth) {
    int at = fields.lineEnd(open);
    int firstWidth = column + 1 + separators(open + 1, at);
    // A table takes its width from its first row, which a stray quote of its own makes narrower.
    if (tableWidth > 0 && firstWidth > tableWidth && areAt(open, close, start, column, 0)) {
      return true;
    }
    int width = tableWidth > 0 ? tableWidth : firstWidth;
    if (width < 2 || firstWidth < width || hasEscapedQuotes(open, close)) {
      return false;
    }
    int lines = 0;
    int rows = 0;
    boolean isRow = false;
    int lastInside = 0;
    while (at < close) {
      int from = at + 1;
      at = fields.lineEnd(from);
      if (at > from) {
        int inside = Math.min(at, close);
        lastInside = separators(from, inside);
        isRow =
            1 + lastInside + separatorsOutsideQuotes(inside + 1, at) == width
                && (column == 0 || startsWithDigit(from) == startsWithDigit(start))
                && !isProse(from, inside, width);
        lines++;
        rows += isRow ? 1 : 0;
      }
    }
    if (!isRow || 2 * rows <= lines) {
      return false;
    }
    // One line of two text fields is too little evidence.
    return rows > 1
        || (firstWidth == width
            && (width > 2 || (column > 0 && startsWithDigit(start)))
            && (tableWidth > 0 || lastInside == column));
  }

  /**
   * A quote inside, other than those of an empty field, shows that the field was quoted with care.
   */
  private boolean hasEscapedQuotes(int open, int close) {
    byte[] bytes = buffer.bytes();
    for (int at = open + 1; at < close; at++) {
      if (bytes[at] == quote) {
        if (bytes[at + 1] != quote || !endsField(at + 2) || !endsField(at - 1)) {
          return true;
        }
        at++;
      }
    }
    return false;
  }

  /** In sentences, a space follows each comma; and in verse or code the comma ends the line. */
  private boolean isProse(int from, int to, int width) {
    for (int at = from; at < to; at++) {
      if (fields.isSeparator(at)
          && (buffer.bytes()[at + 1] == ' ' || (width == 2 && fields.isLineEnd(at + 1)))) {
        return true;
      }
    }
    return false;
  }

  private boolean endsField(int at) {
    return fields.isSeparator(at) || fields.isLineEnd(at);
  }

  private boolean startsWithDigit(int at) {
    byte first = buffer.bytes()[buffer.bytes()[at] == quote ? at + 1 : at];
    return first >= '0' && first <= '9';
  }

  private int separators(int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += fields.isSeparator(at) ? 1 : 0;
    }
    return count;
  }

  private int separatorsOutsideQuotes(int from, int to) {
    int count = 0;
    boolean quoted = false;
    for (int at = from; at < to; at++) {
      quoted ^= buffer.bytes()[at] == quote;
      count += !quoted && fields.isSeparator(at) ? 1 : 0;
    }
    return count;
  }
}
