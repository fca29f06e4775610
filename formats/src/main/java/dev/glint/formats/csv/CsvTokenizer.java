package dev.glint.formats.csv;

import dev.glint.core.files.ByteWords;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.simd.Kernels;
import dev.glint.execution.text.CsvQuoting;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.formats.text.TextBuffer;
import dev.glint.formats.text.TextFile;
import dev.glint.jit.OutOfLine;
import java.io.Closeable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Divides part of a file into records and fields, a window of records at a time, without copying a
 * field.
 */
final class CsvTokenizer implements Closeable {
  private static final int INCOMPLETE = -1;
  private static final int LONGEST_FOOTER = 4096;

  private final TextBuffer buffer;
  private final Arena arena;
  private final boolean keepsText;
  private final boolean automatic;

  /** Whether a quote that is not closed is read as Spark does, or is an ordinary character. */
  private final boolean salvages;

  private final boolean toleratesEncoding;
  private RecordLimits limits;
  private CsvDialect dialect;
  private OmittedRows omitted = OmittedRows.NONE;
  private int tableWidth;
  private QuotedFields quoted;
  private int separatorLength;
  private byte separator;

  /** A bit for each byte of the buffer at which a field may end. */
  private byte[] marks = {};

  private long end;
  private int next;

  /** Field {@code f} of the window lies from {@code bounds[2f]} to {@code bounds[2f + 1]}. */
  private int[] bounds = {};

  private int fields;
  private int[] firstFields = {};
  private int[] starts = {};
  private int[] ends = {};
  private final BitSet isQuoted = new BitSet();
  private final BitSet unclosed = new BitSet();
  private final BitSet overRows = new BitSet();
  private final Map<Integer, String> texts = new HashMap<>();

  /** Pairs of a field of the current record and the escape to remove from it. */
  private int[] escaped = new int[8];

  private int escapedCount;

  /** The bytes to put in place of fields of the current record. */
  private final Map<Integer, byte[]> salvaged = new HashMap<>();

  private boolean skippedBlank;
  private boolean hasUndecodable;

  /** {@code keepsText} says whether {@link #text} will be asked for. */
  CsvTokenizer(CsvOptions options, boolean keepsText, Arena arena) {
    this.automatic = options.automatic();
    this.salvages = !automatic || options.given().get("unescapedQuoteHandling") != null;
    this.toleratesEncoding = MalformedRecords.isTolerant(options.given());
    this.limits = RecordLimits.of(options);
    this.buffer = new TextBuffer(arena);
    this.arena = arena;
    this.keepsText = keepsText;
    this.dialect = options.dialect();
    this.quoted = new QuotedFields(dialect, buffer);
  }

  /** For reading with a separator that may be the wrong one. */
  void ignoreFieldLimits() {
    limits = RecordLimits.NONE;
  }

  void open(CsvRange chunk) {
    open(chunk, automatic);
  }

  /** Starts on a chunk; {@code skipsHeaders} leaves out the rows that repeat the header. */
  void open(CsvRange chunk, boolean skipsHeaders) {
    CsvLayout layout = chunk.layout();
    dialect = layout.dialect();
    tableWidth = layout.header().size();
    omitted = OmittedRows.of(layout, skipsHeaders && (tableWidth > 1 || !automatic));
    quoted = new QuotedFields(dialect, buffer);
    byte[] spelling = dialect.separator().getBytes(StandardCharsets.UTF_8);
    separatorLength = spelling.length;
    separator = spelling[0];
    buffer.open(layout.file(), chunk.from());
    mark();
    end = chunk.to();
    next = 0;
  }

  /** Moves past the next line end, as if no quote were open. */
  void skipLine() {
    while (!quoted.isLineEnd(next) || (next == buffer.limit() && !buffer.atEnd())) {
      if (next++ == buffer.limit()) {
        buffer.refill(buffer.limit());
        mark();
        next = 0;
      }
    }
    next = Math.min(next + 1, buffer.limit());
  }

  /** Where the next record, or empty line, starts. */
  long position() {
    return buffer.position(next);
  }

  /**
   * Moves to the next window of at most {@code most} records, and returns their number; 0 at the
   * end.
   */
  int advance(int most) {
    firstFields = arena.grow(firstFields, most + 1);
    starts = arena.grow(starts, most);
    ends = arena.grow(ends, most);
    isQuoted.clear();
    unclosed.clear();
    overRows.clear();
    texts.clear();
    hasUndecodable = false;
    skippedBlank = false;
    fields = 0;
    int count = 0;
    int checked = next;
    while (count < most && position() < end && !isAtEndOfFile()) {
      int stop = readRecord(count);
      if (stop != INCOMPLETE) {
        starts[count] = next;
        ends[count] = stop;
        next = Math.min(stop + 1, buffer.limit());
        if (escapedCount > 0 || !salvaged.isEmpty()) {
          checkEncoding(checked, next);
          checked = next;
          unescape(count);
        }
        firstFields[count + 1] = fields;
        if (isBlank(count)) {
          // The LF of a CRLF is read as an empty line of its own.
          skippedBlank |=
              stop > starts[count]
                  || stop == 0
                  || bytes()[stop] != '\n'
                  || bytes()[stop - 1] != '\r';
        } else if (omitted == OmittedRows.NONE || !omitted.include(this, count)) {
          limits.check(this, count, stop - starts[count]);
          count++;
          continue;
        }
      }
      isQuoted.clear(firstFields[count], fields);
      unclosed.clear(count);
      overRows.clear(count);
      if (keepsText) {
        texts.remove(count);
      }
      fields = firstFields[count];
      if (stop == INCOMPLETE && count > 0) {
        break;
      } else if (stop == INCOMPLETE) {
        buffer.refill(next);
        mark();
        next = 0;
        checked = 0;
      }
    }
    checkEncoding(checked, next);
    return count;
  }

  /**
   * Makes NULL of the window's fields that have bytes outside the file's encoding, and marks their
   * records. There are none unless the mode tolerates them.
   */
  void clearUndecodable(int count, BitSet records) {
    for (int record = 0; hasUndecodable && record < count; record++) {
      for (int field = firstFields[record]; field < firstFields[record + 1]; field++) {
        if (buffer.findUndecodable(from(field), to(field)) >= 0) {
          bounds[2 * field + 1] = from(field);
          isQuoted.clear(field);
          records.set(record);
        }
      }
    }
  }

  /** False if too much text follows this window for it to be part of a report's footer. */
  boolean mayBeNearEndOfFile() {
    return buffer.limit() - next < LONGEST_FOOTER;
  }

  private boolean isAtEndOfFile() {
    return next == buffer.limit() && buffer.atEnd();
  }

  TextFile file() {
    return buffer.file();
  }

  byte[] bytes() {
    return buffer.bytes();
  }

  int width(int record) {
    return firstFields[record + 1] - firstFields[record];
  }

  /** The number of a record's first field; its others follow. */
  int firstField(int record) {
    return firstFields[record];
  }

  int from(int field) {
    return bounds[2 * field];
  }

  int to(int field) {
    return bounds[2 * field + 1];
  }

  boolean isQuoted(int field) {
    return isQuoted.get(field);
  }

  /** Whether a field of the record opens a quote that nothing closes. */
  boolean hasUnclosedQuote(int record) {
    return unclosed.get(record);
  }

  /** Whether that quote is closed, but only by a stray one in a later row. */
  boolean hasQuoteOverRows(int record) {
    return overRows.get(record);
  }

  boolean endsWithCr(int record) {
    return bytes()[ends[record]] == '\r';
  }

  /** Whether a blank row was passed over on the way to this window's records. */
  boolean followsBlank() {
    return skippedBlank;
  }

  long position(int record) {
    return buffer.position(starts[record]);
  }

  String field(int field) {
    return new String(bytes(), from(field), to(field) - from(field), StandardCharsets.UTF_8);
  }

  List<String> fields(int record) {
    String[] fields = new String[width(record)];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = field(firstFields[record] + i);
    }
    return Arrays.asList(fields);
  }

  /** A record as the file has it. */
  String text(int record) {
    String kept = texts.get(record);
    return kept != null
        ? kept
        : new String(
            bytes(), starts[record], ends[record] - starts[record], StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    buffer.close();
  }

  /** Lists the fields of the record at {@link #next}, and returns the index of its line end. */
  private int readRecord(int record) {
    byte[] bytes = buffer.bytes();
    boolean trims = dialect.trimsLeading() || dialect.trimsTrailing();
    boolean isComment = bytes[next] == dialect.comment();
    int quote = isComment ? CsvDialect.NONE : dialect.quote();
    escapedCount = 0;
    if (!salvaged.isEmpty()) {
      salvaged.clear();
    }
    for (int at = next; ; at += separatorLength) {
      if (2 * fields + 2 > bounds.length) {
        makeRoom(record);
      }
      int from = trims ? skipSpaces(bytes, at) : at;
      boolean opens = bytes[from] == quote;
      int close = opens ? closeQuote(from, record) : QuotedFields.UNCLOSED;
      if (close == QuotedFields.INCOMPLETE) {
        return INCOMPLETE;
      } else if (close >= 0) {
        bounds[2 * fields] = from + 1;
        bounds[2 * fields + 1] = close;
        at = quoted.after(close);
      } else if (opens && salvages) {
        at = salvage(from);
      } else {
        at = endOfField(bytes, from);
        bounds[2 * fields] = from;
        bounds[2 * fields + 1] = trims ? withoutSpaces(bytes, from, at) : at;
      }
      fields++;
      if (bytes[at] != separator) {
        return at == buffer.limit() && !buffer.atEnd() ? INCOMPLETE : at;
      }
    }
  }

  private int closeQuote(int open, int record) {
    int close = quoted.close(open);
    if (close >= 0 && quoted.needsConfirming()) {
      close = quoted.confirm(open, close, next, fields - firstFields[record], tableWidth);
    }
    if (close == QuotedFields.UNCLOSED || close == QuotedFields.STRAY) {
      unclosed.set(record);
      overRows.set(record, overRows.get(record) || close == QuotedFields.STRAY);
    } else if (close >= 0) {
      isQuoted.set(fields);
      if (quoted.escapeToRemove() >= 0) {
        escaped =
            escapedCount < escaped.length ? escaped : Arrays.copyOf(escaped, 2 * escapedCount);
        escaped[escapedCount++] = fields;
        escaped[escapedCount++] = quoted.escapeToRemove();
      }
    }
    return close;
  }

  /** Lists a field whose quote is not closed, and returns its end. */
  @OutOfLine
  private int salvage(int open) {
    CsvQuoting.Field field = quoted.salvage(open);
    if (field.refused()) {
      throw TextFileErrors.unescapedQuote(file().path(), file().lineAt(buffer.position(open)));
    }
    String text = field.text();
    bounds[2 * fields] = open;
    isQuoted.set(fields, text != null);
    salvaged.put(fields, (text == null ? "" : text).getBytes(StandardCharsets.ISO_8859_1));
    return field.end();
  }

  private void checkEncoding(int from, int to) {
    if (toleratesEncoding) {
      hasUndecodable |= buffer.findUndecodable(from, to) >= 0;
    } else {
      buffer.checkEncoding(from, to);
    }
  }

  /** Marks the buffer's text, with the line feed that follows it. */
  @OutOfLine
  private void mark() {
    int words = buffer.limit() / 8 + 1;
    marks = arena.grow(marks, words + 8);
    byte lineEnd = (byte) (dialect.lineEnd() == CsvDialect.NONE ? '\n' : dialect.lineEnd());
    Kernels.CHOSEN.delimiters().mark(buffer.bytes(), words, separator, lineEnd, marks);
  }

  private int endOfField(byte[] bytes, int from) {
    int at = from;
    while (true) {
      long found = ByteWords.word(marks, at >>> 3) >>> (at & 7);
      if (found == 0) {
        at += 56;
        continue;
      }
      at += Long.numberOfTrailingZeros(found);
      if ((bytes[at] == separator && separatorLength == 1)
          || quoted.isLineEnd(at)
          || quoted.isSeparator(at)) {
        return at;
      }
      at++;
    }
  }

  private int skipSpaces(byte[] bytes, int from) {
    int at = from;
    while (isSpace(bytes[at]) && dialect.trimsLeading()) {
      at++;
    }
    return at;
  }

  private int withoutSpaces(byte[] bytes, int from, int to) {
    int at = to;
    while (at > from && isSpace(bytes[at - 1]) && dialect.trimsTrailing()) {
      at--;
    }
    return at;
  }

  private boolean isSpace(byte value) {
    return (value == ' ' || value == '\t') && value != separator;
  }

  private void unescape(int record) {
    if (keepsText) {
      texts.put(record, text(record));
    }
    for (Map.Entry<Integer, byte[]> field : salvaged.entrySet()) {
      byte[] text = field.getValue();
      System.arraycopy(text, 0, bytes(), from(field.getKey()), text.length);
      bounds[2 * field.getKey() + 1] = from(field.getKey()) + text.length;
    }
    for (int i = 0; i < escapedCount; i += 2) {
      int field = escaped[i];
      bounds[2 * field + 1] = quoted.unescape(from(field), to(field), escaped[i + 1]);
    }
  }

  /**
   * An empty line, a comment or, as people save files, a row without values or the fence of a code
   * block.
   */
  private boolean isBlank(int record) {
    byte[] bytes = buffer.bytes();
    int first = firstFields[record];
    int at = starts[record];
    if (!salvaged.isEmpty()) {
      return false;
    }
    if (bytes[at] == dialect.comment()) {
      return true;
    }
    if (automatic) {
      int field = first;
      while (field < fields && from(field) == to(field)) {
        field++;
      }
      return field == fields
          || (fields == first + 1 && (ByteWords.word(bytes, at) & 0xFFFFFF) == 0x606060);
    }
    while (at < ends[record] && (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '\r')) {
      at++;
    }
    return at == ends[record] && fields == first + 1;
  }

  private void makeRoom(int record) {
    if (bytes()[next] != dialect.comment()) {
      limits.checkWidth(file(), position(), fields - firstFields[record]);
    }
    bounds = arena.grow(bounds, Math.max(256, 2 * fields + 2));
  }
}
