package dev.glint.formats.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.files.ByteWords;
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
  private boolean seeking;
  private boolean endsFile;

  XmlRecords(String rowTag, Options options, Arena arena) {
    super(options, arena);
    this.rowTag = rowTag.getBytes(UTF_8);
  }

  void open(XmlRange range) {
    if (range.text().from() == 0) {
      range.text().file().checkStartsWithText();
    }
    seeking = false;
    open(range.text());
    open = range.depth();
    sawTag = range.text().from() > 0;
    endsFile = range.text().to() == range.text().file().end();
  }

  /** Starts at the first thing in a range that looks like a row's tag, which it may not be. */
  void openAnywhere(TextRange range) {
    seeking = true;
    open(range);
  }

  /** How many elements are around the current record. */
  int depth() {
    return open;
  }

  /**
   * The next record's text, or null at the end. A file that is cut short between two records, or
   * that has text but no tags, ends with an empty record, which is malformed.
   */
  @Nullable String nextText() {
    if (next()) {
      return new String(buffer.bytes(), from, to - from, UTF_8);
    }
    boolean sound = !endsFile || (open <= 0 && (sawTag || isBlank()));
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
    if (start == buffer.limit()) {
      return INCOMPLETE;
    }
    int at = findBracket(start);
    from = start;
    to = start - 1;
    if (at != start) {
      return at < 0 ? buffer.limit() : at;
    }
    if (seeking && !isRowTag(at + 1)) {
      return at + 1;
    }
    seeking = false;
    int end = endOfMarkup(at);
    if (end >= 0 && !isRowTag(at + 1)) {
      sawTag = true;
      open += depthChange(at, end);
      return end;
    }
    for (int depth = end < 0 ? 0 : depthChange(at, end); depth > 0 && end >= 0; ) {
      at = findBracket(end);
      byte first = at < 0 ? 0 : buffer.bytes()[at + 1];
      boolean isRow = at >= 0 && isRowTag(at + (first == '/' ? 2 : 1));
      // No tag holds an opening bracket, so the ends of the others need not be found.
      end = at < 0 ? -1 : isRow || first == '!' || first == '?' ? endOfMarkup(at) : at + 1;
      depth += isRow && end >= 0 ? depthChange(at, end) : 0;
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
        && bytes[name] == rowTag[0]
        && Arrays.equals(bytes, name, end, rowTag, 0, rowTag.length)
        && " \t\r\n/>".indexOf(bytes[end]) >= 0;
  }

  private int findBracket(int start) {
    byte[] bytes = buffer.bytes();
    int limit = buffer.limit();
    for (int at = start; at < limit; at += Long.BYTES) {
      long marks = ByteWords.below(ByteWords.word(bytes, at) ^ ByteWords.repeat('<'), 1);
      if (marks != 0) {
        int found = at + ByteWords.firstMarked(marks);
        return found < limit ? found : -1;
      }
    }
    return -1;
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
