package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.execution.text.JsonStrings;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantPrinter;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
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
  private final Zone zone;
  private final boolean skipsNulls;
  private final boolean pretty;
  private final boolean asciiOnly;
  private final boolean sorted;
  private final Encoder root;
  private final byte[] digits = new byte[48];
  private final @Nullable UnaryOperator<String> floatText;
  private final JsonStrings strings = new JsonStrings();

  public JsonWriter(DataType type, TextOptions options) {
    this(type, options, null);
  }

  /** A writer that respells Java's text of each float and double. */
  public JsonWriter(DataType type, TextOptions options, @Nullable UnaryOperator<String> floatText) {
    this.floatText = floatText;
    this.semantics = options.semantics();
    this.times = TimeFormats.forWriting(options);
    this.zone = options.zone();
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
          (values, row, depth, out) ->
              JsonStrings.plain(values.getBoolean(row) ? "true" : "false", out);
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
      case DECIMAL -> decimals((DecimalType) type);
      case STRING ->
          asciiOnly
              ? (values, row, depth, out) -> quote(values.getString(row), out)
              : (values, row, depth, out) ->
                  strings.quote(
                      ((BytesVector) values).address(row), ((BytesVector) values).length(row), out);
      case BINARY ->
          (values, row, depth, out) ->
              quote(Base64.getEncoder().encodeToString(((BytesVector) values).getBytes(row)), out);
      case DATE, ANY_TIMESTAMP, TIME ->
          (values, row, depth, out) ->
              quote(times.format(kind, ((FixedVector) values).getInteger(row)), out);

      case VARIANT -> variants(new Variant(), new VariantPrinter(zone));
      case ARRAY -> arrays(encoder(((ArrayType) type).elementType()));
      case MAP -> maps(encoder(((MapType) type).valueType()));
      case STRUCT -> structs((StructType) type);
      case NULL, ANSI_INTERVAL, CALENDAR_INTERVAL ->
          (values, row, depth, out) ->
              quote(ValueText.cast(requireNonNull(values.get(row)), type, semantics), out);
    };
  }

  private static Encoder variants(Variant cursor, VariantPrinter printer) {
    return (values, row, depth, out) -> printer.write(cursor.open(values, row), out);
  }

  private Encoder arrays(Encoder element) {
    return (values, row, depth, out) -> {
      ListVector lists = (ListVector) values;
      out.write((byte) '[');
      for (int first = lists.start(row), i = first; i < lists.start(row + 1); i++) {
        JsonStrings.plain(i == first ? (pretty ? " " : "") : (pretty ? ", " : ","), out);
        write(element, lists.elements(), i, depth, out);
      }
      JsonStrings.plain(pretty ? " ]" : "]", out);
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
        JsonStrings.plain(pretty ? " : " : ":", out);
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
      JsonStrings.plain("\n" + "  ".repeat(depth + 1), out);
    }
  }

  private void endObject(int members, int depth, BytesVector out) {
    if (pretty) {
      JsonStrings.plain(members == 0 ? " " : "\n" + "  ".repeat(depth), out);
    }
    out.write((byte) '}');
  }

  /** Java gives a value below a millionth an exponent. */
  private Encoder decimals(DecimalType type) {
    return Layout.of(type).isInteger() && type.scale() <= 6
        ? (values, row, depth, out) ->
            out.write(
                digits, 0, NumberText.writeDecimal(values.getLong(row), type.scale(), digits, 0))
        : (values, row, depth, out) -> JsonStrings.plain(String.valueOf(values.get(row)), out);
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
    JsonStrings.plain(finite ? text : '"' + text + '"', out);
  }

  private void quote(String text, BytesVector out) {
    byte[] bytes = quoted(text).getBytes(UTF_8);
    out.write(bytes, 0, bytes.length);
  }

  private String quoted(String text) {
    StringBuilder result = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (JsonStrings.needsEscape(next) || (asciiOnly && next > 127)) {
        result.append(JsonStrings.escape(next));
      } else {
        result.append(next);
      }
    }
    return result.append('"').toString();
  }
}
