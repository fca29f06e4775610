package dev.glint.formats.csv;

import static java.util.Objects.requireNonNull;

import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.text.CsvQuoting;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.WriterFactory;
import dev.glint.formats.text.TextFile;
import dev.glint.formats.text.TextOutput;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.NumericType;
import dev.glint.sql.types.StructType;
import dev.glint.types.DateTimePattern;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import dev.glint.types.Zone;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * Writes CSV with Spark's defaults or, with the option {@code excel}, for a spreadsheet: with a
 * byte-order mark, a header, doubled quotes, CRLF, and an apostrophe before text that would be a
 * formula.
 */
final class CsvWriter implements BatchWriter {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final byte[] APOSTROPHE = {'\''};

  record Factory(StructType schema, CsvOptions options) implements WriterFactory {
    Factory {
      RecordLimits.of(options).checkWritable(schema.size());
      dialect(options);
      extension(options.given());
      TextFile.compressionOption(options.given());
    }

    @Override
    public String suffix() {
      return "."
          + extension(options.given())
          + TextFile.compressionOption(options.given()).suffix();
    }

    @Override
    public BatchWriter create(OutputStream out, Arena arena) throws IOException {
      return new CsvWriter(schema, options, out);
    }
  }

  /** Puts the text of a value that is not NULL in {@link #text}, and returns its length. */
  @FunctionalInterface
  private interface Printer {
    int print(Vector values, int row);
  }

  private final TextOutput out;
  private final Options options;
  private final CsvDialect dialect;
  private final boolean excel;
  private final boolean quoteAll;

  private final boolean trimsLeading;
  private final boolean trimsTrailing;

  /** As in Spark, a line is kept from starting with # even if no option names a comment. */
  private final int comment;

  private final CsvQuoting quoting;
  private final byte[] separator;
  private final byte[] lineEnd;
  private final byte[] nullText;
  private final byte[] emptyText;

  /** For each byte, whether a field that has it needs quotes. */
  private final boolean[] quotedBytes = new boolean[256];

  private final Printer[] printers;
  private final Slice slice = new Slice();
  private byte[] text = new byte[64];

  private CsvWriter(StructType schema, CsvOptions csv, OutputStream target) throws IOException {
    options = csv.given();
    dialect = dialect(csv);
    Charset charset =
        Objects.requireNonNullElse(TextFile.encodingOption(options), StandardCharsets.UTF_8);
    out = new TextOutput(target, TextFile.compressionOption(options), charset);
    excel = options.flag("excel", false);
    quoteAll = options.flag("quoteAll", false);

    trimsLeading = options.flag("ignoreLeadingWhiteSpace", !excel);
    trimsTrailing = options.flag("ignoreTrailingWhiteSpace", !excel);
    comment = dialect.comment() == CsvDialect.NONE ? '#' : dialect.comment();
    CsvQuoting given = dialect.quoting();
    quoting =
        excel || given.escape() == CsvDialect.NONE
            ? new CsvQuoting(given.quote(), given.quote(), given.quote(), given.unescaped())
            : given;
    separator = utf8(dialect.separator());
    lineEnd = utf8(options.text("lineSep", excel ? "\r\n" : "\n"));
    boolean quotesQuotes = options.flag("escapeQuotes", true);
    for (int i = 0; i < quotedBytes.length; i++) {
      byte value = (byte) i;
      quotedBytes[i] =
          value == separator[0]
              || value == '\n'
              || value == '\r'
              || lineEnd.length > 0 && value == lineEnd[0]
              || (value == dialect.quote() && quotesQuotes);
    }
    String quotes =
        dialect.quote() == CsvDialect.NONE ? "" : Character.toString(dialect.quote()).repeat(2);
    nullText = word(options.text("nullValue", ""), quotes);
    emptyText = word(options.text("emptyValue", quotes), quotes);
    printers =
        Arrays.stream(schema.fields())
            .map(field -> printer(field.dataType(), csv))
            .toArray(Printer[]::new);
    if (excel && charset.name().matches("UTF-8|UTF-16[LB]E")) {
      out.write(utf8("\uFEFF"));
    }
    if (options.flag("header", excel)) {
      for (int column = 0; column < printers.length; column++) {
        writeField(column, put(schema.apply(column).name()), true);
      }
      out.write(lineEnd);
    }
  }

  /** Lines may end with any text, though only one character can be read. */
  private static CsvDialect dialect(CsvOptions options) {
    return CsvDialect.of(options.given().with("lineSep", "\n"), false);
  }

  private static String extension(Options options) {
    String extension = options.text("extension", "csv");
    if (extension.isEmpty() || !extension.chars().allMatch(Character::isLetter)) {
      throw FileErrors.invalidOption("extension", extension, "letters only");
    }
    return extension;
  }

  /** The field that stands for NULL or for empty text, in quotes if it needs them. */
  private byte[] word(String word, String quotes) {
    boolean quoted =
        !word.equals(quotes)
            && !quotes.isEmpty()
            && (quoteAll || word.contains(dialect.separator()));
    return utf8(quoted ? quotes.charAt(0) + word + quotes.charAt(0) : word);
  }

  @Override
  public void write(Batch batch) throws IOException {
    Vector[] columns = new Vector[printers.length];
    Arrays.setAll(columns, batch::column);
    for (int row = 0; row < batch.size(); row++) {
      for (int column = 0; column < columns.length; column++) {
        if (columns[column].isNull(row)) {
          out.write(separator, 0, column == 0 ? 0 : separator.length);
          // An empty line would be no record at all.
          out.write(columns.length == 1 && nullText.length == 0 ? emptyText : nullText);
        } else {
          writeField(
              column,
              printers[column].print(columns[column], row),
              columns[column].base() instanceof BytesVector);
        }
      }
      out.write(lineEnd);
      out.endRecord();
    }
  }

  @Override
  public void finish() throws IOException {
    out.finish();
  }

  private void writeField(int column, int length, boolean isText) {
    out.write(separator, 0, column == 0 ? 0 : separator.length);
    int from = 0;
    int to = length;
    while (trimsLeading && from < to && text[from] >= 0 && text[from] <= ' ') {
      from++;
    }
    while (trimsTrailing && to > from && text[to - 1] >= 0 && text[to - 1] <= ' ') {
      to--;
    }
    boolean disarmed = excel && isText && to > from && FORMULA_STARTS.indexOf(text[from]) >= 0;
    if (from == to) {
      out.write(emptyText);
    } else if (dialect.quote() != CsvDialect.NONE
        && (quoteAll || disarmed || needsQuotes(column, from, to))) {
      writeQuoted(from, to, disarmed);
    } else {
      out.write(APOSTROPHE, 0, disarmed ? 1 : 0);
      out.write(text, from, to);
    }
  }

  private boolean needsQuotes(int column, int from, int to) {
    boolean needs =
        text[from] == dialect.quote()
            || text[from] == ' '
            || text[to - 1] == ' '
            || (column == 0 && text[from] == comment);
    for (int at = from; at < to; at++) {
      needs |= quotedBytes[text[at] & 0xFF];
    }
    return needs;
  }

  private void writeQuoted(int from, int to, boolean disarmed) {
    out.write((byte) dialect.quote());
    out.write(APOSTROPHE, 0, disarmed ? 1 : 0);
    for (int at = from; at < to; at++) {
      int escape = quoting.escapeOf(text[at]);
      if (escape != CsvDialect.NONE) {
        out.write((byte) escape);
      }
      out.write(text[at]);
    }
    out.write((byte) dialect.quote());
  }

  private Printer printer(DataType type, CsvOptions csv) {
    Zone zone = Zone.of(csv.semantics().zone());
    return switch (Kind.of(type).family()) {
      case STRING, BINARY -> this::putBytes;
      case INTEGRAL ->
          (values, row) ->
              NumberText.writeLong(
                  ((FixedVector) values.base()).getInteger(values.index(row)), text, 0);
      case DATE -> {
        DateTimePattern pattern = csv.text().formattingPattern("dateFormat", "yyyy-MM-dd");
        yield options.get("dateFormat") == null
            ? (values, row) -> DateTimeText.writeDate(values.getInt(row), text, 0)
            : (values, row) -> put(pattern.formatDate(values.getInt(row)));
      }
      case TIME -> {
        TimeFormats times = TimeFormats.forWriting(csv.text());
        yield (values, row) -> put(times.format(Kind.TIME, values.getLong(row)));
      }
      case ANY_TIMESTAMP ->
          Kind.of(type).isWallClock()
              ? timestamps(csv.text(), "timestampNTZFormat", "", Zone.UTC)
              : timestamps(csv.text(), "timestampFormat", "XXX", zone);
      case NULL,
          BOOLEAN,
          FLOATING,
          DECIMAL,
          ANSI_INTERVAL,
          CALENDAR_INTERVAL,
          VARIANT,
          ARRAY,
          MAP,
          STRUCT -> {
        boolean comma =
            type instanceof NumericType && csv.numberSpelling() == ValueSpelling.DECIMAL_COMMA;
        if (!comma && type instanceof DoubleType) {
          yield (values, row) -> NumberText.writeDouble(values.getDouble(row), text, 0);
        } else if (!comma
            && type instanceof DecimalType decimal
            && Layout.of(type).isInteger()
            && (decimal.scale() <= 6 || csv.semantics().ansi())) {
          yield (values, row) ->
              NumberText.writeDecimal(values.getLong(row), decimal.scale(), text, 0);
        }
        yield (values, row) -> {
          String printed = ValueText.cast(requireNonNull(values.get(row)), type, csv.semantics());
          return put(comma ? printed.replace('.', ',') : printed);
        };
      }
    };
  }

  /** Spark's default pattern has milliseconds; a value with microseconds keeps them here. */
  private Printer timestamps(TextOptions patterns, String key, String zoneLetters, Zone zone) {
    if (excel && options.get(key) == null) {
      return (values, row) -> DateTimeText.writeTimestamp(values.getLong(row), zone, text, 0);
    }
    DateTimePattern coarse =
        patterns.formattingPattern(key, "yyyy-MM-dd'T'HH:mm:ss.SSS" + zoneLetters);
    DateTimePattern fine =
        patterns.formattingPattern(key, "yyyy-MM-dd'T'HH:mm:ss.SSSSSS" + zoneLetters);
    text =
        new byte
            [Math.max(text.length, Math.max(coarse.newBuffer().length, fine.newBuffer().length))];
    return (values, row) -> {
      long micros = values.getLong(row);
      DateTimePattern pattern = micros % 1000 == 0 ? coarse : fine;
      int length = pattern.tryFormat(micros, zone, text);
      return length >= 0 ? length : put(pattern.formatTimestamp(micros, zone));
    };
  }

  private int putBytes(Vector values, int row) {
    values.getSlice(row, slice);
    text =
        text.length >= slice.length() ? text : new byte[Math.max(slice.length(), 2 * text.length)];
    Memory.copy(slice.address(), text, 0, slice.length());
    return slice.length();
  }

  private int put(String value) {
    byte[] bytes = utf8(value);
    text = text.length >= bytes.length ? text : new byte[bytes.length];
    System.arraycopy(bytes, 0, text, 0, bytes.length);
    return bytes.length;
  }

  private static byte[] utf8(String value) {
    return value.getBytes(StandardCharsets.UTF_8);
  }
}
