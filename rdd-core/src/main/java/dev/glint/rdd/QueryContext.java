package dev.glint.rdd;

import java.io.Serializable;

/**
 * The place in SQL text that an error is about, with secrets hidden as in its message.
 *
 * @param startIndex of the first character, counted from 0
 * @param stopIndex of the last character
 * @param fragment those characters
 * @param summary the line and column, that line's text, and carets under the place
 */
public record QueryContext(int startIndex, int stopIndex, String fragment, String summary)
    implements Serializable {
  public QueryContextType contextType() {
    return QueryContextType.SQL;
  }
}
