package dev.glint.formats.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.formats.text.RecordCursor;
import dev.glint.formats.text.TextRange;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The outermost elements of one name in a file, at any depth. It only tells tags from comments and
 * the like, so a file of any length streams; the parser checks the rest.
 */
final class XmlRecords extends RecordCursor {
  private final byte[] rowTag;

  /** The elements around the records that have not ended yet. */
  private int open;

  private boolean sawTag;

  XmlRecords(String rowTag, Options options, Arena arena) {
    super(options, arena);
    this.rowTag = rowTag.getBytes(UTF_8);
  }

  @Override
  public void open(TextRange range) {
    open = 0;
    sawTag = false;
    range.file().checkStartsWithText();
    super.open(range);
  }

  /**
   * The next record's text, or null at the end. A file that is cut short between two records, or
   * that has text but no tags, ends with an empty record, which is malformed.
   */
  @Nullable String nextText() {
    if (next()) {
      return new String(buffer.bytes(), from, to - from, UTF_8);
    }
    boolean sound = open <= 0 && (sawTag || isBlank());
    open = 0;
    sawTag = true;
    from = buffer.limit();
    return sound ? null : "";
  }

  private boolean isBlank() {
    return new String(buffer.bytes(), 0, buffer.limit(), UTF_8).isBlank();
  }

  /** Where the current record starts in its file. */
  long position() {
    return buffer.position(from);
  }

  /** Takes one step outside the records, or else one whole record. */
  @Override
  protected int findRecord(int start) {
    int at = find(start, "<");
    from = start;
    to = start - 1;
    if (at != start) {
      return at < 0 ? buffer.limit() : at;
    }
    int end = endOfMarkup(at);
    if (end >= 0 && !isRowTag(at + 1)) {
      sawTag = true;
      open += depthChange(at, end);
      return end;
    }
    for (int depth = end < 0 ? 0 : depthChange(at, end); depth > 0 && end >= 0; ) {
      at = find(end, "<");
      end = at < 0 ? -1 : endOfMarkup(at);
      if (end >= 0 && isRowTag(at + (buffer.bytes()[at + 1] == '/' ? 2 : 1))) {
        depth += depthChange(at, end);
      }
    }
    if (end < 0 && !buffer.atEnd()) {
      return INCOMPLETE;
    }
    sawTag = true;
    open = end < 0 ? 0 : open;
    to = end < 0 ? buffer.limit() : end;
    return to;
  }

  private int depthChange(int tag, int end) {
    byte first = buffer.bytes()[tag + 1];
    if (first == '/') {
      return -1;
    }
    return first == '!' || first == '?' || buffer.bytes()[end - 2] == '/' ? 0 : 1;
  }

  private boolean isRowTag(int name) {
    int end = name + rowTag.length;
    byte[] bytes = buffer.bytes();
    return end < buffer.limit()
        && Arrays.equals(bytes, name, end, rowTag, 0, rowTag.length)
        && " \t\r\n/>".indexOf(bytes[end]) >= 0;
  }

  /**
   * The index after the tag, comment, CDATA section or instruction at an index, or -1. A DOCTYPE
   * ends at its bracket, and each of its declarations then counts as markup of its own.
   */
  private int endOfMarkup(int start) {
    if (startsWith(start, "<!--")) {
      return after(start + 4, "-->");
    } else if (startsWith(start, "<![CDATA[")) {
      return after(start, "]]>");
    } else if (startsWith(start, "<?")) {
      return after(start, "?>");
    }
    byte[] bytes = buffer.bytes();
    boolean declares = bytes[start + 1] == '!';
    byte quote = 0;
    for (int at = start + 1; at < buffer.limit(); at++) {
      byte next = bytes[at];
      if (next == '<' && !declares) {
        // No tag holds one, so a stray bracket or quote spoils only its own record.
        return at;
      } else if (quote != 0) {
        quote = next == quote ? 0 : quote;
      } else if (next == '"' || next == '\'') {
        quote = next;
      } else if (next == '>' || (declares && next == '[' && at > start + 2)) {
        return at + 1;
      }
    }
    return -1;
  }

  private int after(int start, String mark) {
    int at = find(start, mark);
    return at < 0 ? -1 : at + mark.length();
  }

  private int find(int start, String mark) {
    byte[] bytes = buffer.bytes();
    char first = mark.charAt(0);
    for (int at = start; at < buffer.limit(); at++) {
      if (bytes[at] == first && startsWith(at, mark)) {
        return at;
      }
    }
    return -1;
  }

  private boolean startsWith(int start, String mark) {
    for (int i = 0; i < mark.length(); i++) {
      if (start + i >= buffer.limit() || buffer.bytes()[start + i] != mark.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
