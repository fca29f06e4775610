package dev.glint.error;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A place in SQL text: the characters from {@code start} up to, but without, {@code end}.
 *
 * @param redaction what an error here must not show; it takes no part in equality
 */
public record Origin(String sql, int start, int end, Redaction redaction) implements Serializable {
  private static final int MAX_SHOWN_EACH_SIDE = 60;

  /** A place in text of no session, whose secrets are found by the default rules. */
  public Origin(String sql, int start, int end) {
    this(sql, start, end, Redaction.DEFAULT);
  }

  /** The line, counted from 1. */
  public int line() {
    return 1 + (int) sql.chars().limit(start).filter(c -> c == '\n').count();
  }

  /** The column, counted from 1. */
  public int column() {
    return start - sql.lastIndexOf('\n', start - 1);
  }

  /** The line and column, the text of that line, and carets under the place. */
  public String excerpt() {
    int lineStart = start - column() + 1;
    int lineBreak = sql.indexOf('\n', start);
    int lineEnd = lineBreak < 0 ? sql.length() : lineBreak;
    int from = Math.max(lineStart, start - MAX_SHOWN_EACH_SIDE);
    int to = Math.min(lineEnd, start + MAX_SHOWN_EACH_SIDE);
    String label =
        "line " + line() + ", column " + column() + ": " + (from > lineStart ? "..." : "");
    String text =
        redaction.sql(sql).substring(from, to).replace('\t', ' ').stripTrailing()
            + (to < lineEnd ? "..." : "");
    return label
        + text
        + "\n"
        + " ".repeat(label.length() + start - from)
        + "^".repeat(Math.max(1, Math.min(end, to) - start));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin that
        && start == that.start
        && end == that.end
        && sql.equals(that.sql);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sql, start, end);
  }

  @Override
  public String toString() {
    return "line " + line() + ", column " + column();
  }
}
