package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import dev.glint.types.Semantics;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the values of one type as JSON in UTF-8. A writer belongs to one thread. */
public final class JsonWriter {
  /** Writes a value that is not NULL, inside {@code depth} objects. */
  @FunctionalInterface
  private interface Encoder {
    void write(FlatVector values, int row, int depth, BytesVector out);
  }

  private static final byte[] NULL = "null".getBytes(UTF_8);

  private final Semantics semantics;
  private final TimeFormats times;
  private final boolean skipsNulls;
  private final boolean pretty;
  private final boolean asciiOnly;
  private final boolean sorted;
  private final Encoder root;
  private final byte[] digits = new byte[48];
  private final @Nullable UnaryOperator<String> floatText;
  private byte[] scratch = new byte[64];

  public JsonWriter(DataType type, TextOptions options) {
    this(type, options, null);
  }

  /** A writer that respells Java's text of each float and double. */
  public JsonWriter(DataType type, TextOptions options, @Nullable UnaryOperator<String> floatText) {
    this.floatText = floatText;
    this.semantics = options.semantics();
    this.times = TimeFormats.forWriting(options);
    this.skipsNulls =
        options
            .given()
            .flag(
                "ignoreNullFields",
                semantics.flag("spark.sql.jsonGenerator.ignoreNullFields", true));
    this.pretty = options.given().flag("pretty", false);
    this.sorted = options.given().flag("sortKeys", false);
    this.asciiOnly = options.given().flag("writeNonAsciiCharacterAsCodePoint", false);
    this.root = encoder(type);
  }

  /** Adds the JSON of a row to the unfinished value of {@code out}. */
  public void write(Vector values, int row, BytesVector out) {
    write(root, values.base(), values.index(row), 0, out);
  }

  private static void write(
      Encoder encoder, FlatVector values, int row, int depth, BytesVector out) {
    if (values.isNull(row)) {
      out.write(NULL, 0, NULL.length);
    } else {
      encoder.write(values, row, depth, out);
    }
  }

  private Encoder encoder(DataType type) {
    Kind kind = Kind.of(type);
    return switch (kind.family()) {
      case BOOLEAN ->
          (values, row, depth, out) -> plain(values.getBoolean(row) ? "true" : "false", out);
      case INTEGRAL ->
          (values, row, depth, out) ->
              out.write(
                  digits,
                  0,
                  NumberText.writeLong(((FixedVector) values).getInteger(row), digits, 0));
      case FLOATING ->
          kind == Kind.FLOAT
              ? (values, row, depth, out) ->
                  number(
                      Float.toString(values.getFloat(row)),
                      Float.isFinite(values.getFloat(row)),
                      out)
              : (values, row, depth, out) -> number(values.getDouble(row), out);
      case DECIMAL -> (values, row, depth, out) -> plain(String.valueOf(values.get(row)), out);
      case STRING ->
          asciiOnly
              ? (values, row, depth, out) -> quote(values.getString(row), out)
              : (values, row, depth, out) ->
                  quote(
                      ((BytesVector) values).address(row), ((BytesVector) values).length(row), out);
      case BINARY ->
          (values, row, depth, out) ->
              quote(Base64.getEncoder().encodeToString(((BytesVector) values).getBytes(row)), out);
      case DATE, ANY_TIMESTAMP ->
          (values, row, depth, out) ->
              quote(times.format(kind, ((FixedVector) values).getInteger(row)), out);
      case ARRAY -> arrays(encoder(((ArrayType) type).elementType()));
      case MAP -> maps(encoder(((MapType) type).valueType()));
      case STRUCT -> structs((StructType) type);
      case NULL, ANSI_INTERVAL, CALENDAR_INTERVAL ->
          (values, row, depth, out) ->
              quote(ValueText.cast(requireNonNull(values.get(row)), type, semantics), out);
    };
  }

  private Encoder arrays(Encoder element) {
    return (values, row, depth, out) -> {
      ListVector lists = (ListVector) values;
      out.write((byte) '[');
      for (int first = lists.start(row), i = first; i < lists.start(row + 1); i++) {
        plain(i == first ? (pretty ? " " : "") : (pretty ? ", " : ","), out);
        write(element, lists.elements(), i, depth, out);
      }
      plain(pretty ? " ]" : "]", out);
    };
  }

  private Encoder maps(Encoder value) {
    return (values, row, depth, out) -> {
      ListVector lists = (ListVector) values;
      StructVector entries = (StructVector) lists.elements();
      int first = lists.start(row);
      String[] keys = new String[lists.length(row)];
      Arrays.setAll(keys, i -> keyText(entries.field(0).get(first + i)));
      out.write((byte) '{');
      int written = 0;
      for (int i : order(keys)) {
        startMember(written++, depth, out);
        quote(keys[i], out);
        plain(pretty ? " : " : ":", out);
        write(value, entries.field(1), first + i, depth + 1, out);
      }
      endObject(written, depth, out);
    };
  }

  private Encoder structs(StructType type) {
    Encoder[] fields = new Encoder[type.size()];
    Arrays.setAll(fields, i -> encoder(type.apply(i).dataType()));
    byte[][] labels = new byte[fields.length][];
    Arrays.setAll(
        labels, i -> (quoted(type.apply(i).name()) + (pretty ? " : " : ":")).getBytes(UTF_8));
    int[] order = order(type.fieldNames());
    return (values, row, depth, out) -> {
      out.write((byte) '{');
      int written = 0;
      for (int i : order) {
        FlatVector field = ((StructVector) values).field(i);
        if (!skipsNulls || !field.isNull(row)) {
          startMember(written++, depth, out);
          out.write(labels[i], 0, labels[i].length);
          write(fields[i], field, row, depth + 1, out);
        }
      }
      endObject(written, depth, out);
    };
  }

  private int[] order(String[] names) {
    IntStream positions = IntStream.range(0, names.length);
    return (sorted
            ? positions.boxed().sorted(Comparator.comparing(i -> names[i])).mapToInt(i -> i)
            : positions)
        .toArray();
  }

  /** A key that is not a string is spelled as its boxed value, as in Spark. */
  private static String keyText(@Nullable Object key) {
    return key instanceof List<?> parts
        ? parts.stream().map(JsonWriter::keyText).collect(Collectors.joining(",", "[", "]"))
        : key instanceof byte[] bytes
            ? Base64.getEncoder().encodeToString(bytes)
            : String.valueOf(key);
  }

  private void startMember(int position, int depth, BytesVector out) {
    if (position > 0) {
      out.write((byte) ',');
    }
    if (pretty) {
      plain("\n" + "  ".repeat(depth + 1), out);
    }
  }

  private void endObject(int members, int depth, BytesVector out) {
    if (pretty) {
      plain(members == 0 ? " " : "\n" + "  ".repeat(depth), out);
    }
    out.write((byte) '}');
  }

  private void number(double value, BytesVector out) {
    if (floatText == null && Double.isFinite(value)) {
      out.write(digits, 0, NumberText.writeDouble(value, digits, 0));
    } else {
      number(Double.toString(value), Double.isFinite(value), out);
    }
  }

  private void number(String javaText, boolean finite, BytesVector out) {
    String text = floatText == null ? javaText : floatText.apply(javaText);
    plain(finite ? text : '"' + text + '"', out);
  }

  /** Writes ASCII text. */
  private static void plain(String text, BytesVector out) {
    long to = out.room(text.length());
    for (int i = 0; i < text.length(); i++) {
      Memory.putByte(to + i, (byte) text.charAt(i));
    }
    out.wrote(text.length());
  }

  private void quote(long address, int length, BytesVector out) {
    long marks = 0;
    for (int i = 0; i < length; i += 8) {
      long found = escapeMarks(Memory.getLong(address + i));
      marks |= length - i >= 8 ? found : found & (1L << 8 * (length - i)) - 1;
    }
    if (marks == 0) {
      long to = out.room(length + 2L);
      Memory.putByte(to, (byte) '"');
      Memory.copyPadded(address, to + 1, length);
      Memory.putByte(to + 1 + length, (byte) '"');
      out.wrote(length + 2);
    } else {
      scratch = scratch.length < length ? new byte[length] : scratch;
      Memory.copy(address, scratch, 0, length);
      quote(scratch, 0, length, out);
    }
  }

  /**
   * Marks the first byte of a word that cannot stand in a string as it is, and maybe later ones.
   */
  static long escapeMarks(long word) {
    return ByteWords.below(word ^ ByteWords.repeat('"'), 1)
        | ByteWords.below(word ^ ByteWords.repeat('\\'), 1)
        | ByteWords.below(word, ' ');
  }

  /** Adds UTF-8 text as a JSON string. */
  static void quote(byte[] text, int from, int to, BytesVector out) {
    out.write((byte) '"');
    int plain = from;
    for (int i = from; i < to; i++) {
      if (needsEscape(text[i] & 0xFF)) {
        out.write(text, plain, i - plain);
        plain(escape(text[i]), out);
        plain = i + 1;
      }
    }
    out.write(text, plain, to - plain);
    out.write((byte) '"');
  }

  private void quote(String text, BytesVector out) {
    byte[] bytes = quoted(text).getBytes(UTF_8);
    out.write(bytes, 0, bytes.length);
  }

  private String quoted(String text) {
    StringBuilder result = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (needsEscape(next) || (asciiOnly && next > 127)) {
        result.append(escape(next));
      } else {
        result.append(next);
      }
    }
    return result.append('"').toString();
  }

  private static boolean needsEscape(int character) {
    return character < ' ' || character == '"' || character == '\\';
  }

  private static String escape(int character) {
    int known = "\"\\\b\t\n\f\r".indexOf(character);
    return known >= 0
        ? "\\" + "\"\\btnfr".charAt(known)
        : "\\u" + HexFormat.of().withUpperCase().toHexDigits((char) character);
  }
}
