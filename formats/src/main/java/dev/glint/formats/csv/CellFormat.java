package dev.glint.formats.csv;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.DecimalText;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.FloatType;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The type of a column, and how its values are written. */
public record CellFormat(DataType type, ValueSpelling spelling) implements Serializable {
  /** The boxed value of a text in the standard spelling, or null if it has none of that type. */
  public static @Nullable Object read(String text, DataType type, Semantics semantics) {
    try (Arena arena = Arena.unlimited()) {
      return reader(type, semantics, arena).apply(text);
    }
  }

  /** {@link #read} for many texts, until the arena is closed. */
  public static java.util.function.Function<String, @Nullable Object> reader(
      DataType type, Semantics semantics, Arena arena) {
    FlatVector value = FlatVector.of(type, arena);
    CellParser parser =
        new CellFormat(type, ValueSpelling.STANDARD).newParser(Options.NONE, semantics);
    return text -> {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      value.reset();
      return parser.parse(bytes, 0, bytes.length, value) ? value.get(0) : null;
    };
  }

  CellParser newParser(Options options, Semantics semantics) {
    CellParser standard =
        standard(
            new TextOptions(
                spelling == ValueSpelling.STANDARD ? options : Options.NONE, semantics));
    return switch (spelling) {
      case STANDARD -> standard;
      case DECIMAL_POINT -> new NumberSpelling('.', isWhole()).then(standard);
      case DECIMAL_COMMA -> new NumberSpelling(',', isWhole()).then(standard);
      case DAY_FIRST, MONTH_FIRST ->
          new DateSpelling(spelling == ValueSpelling.DAY_FIRST, !(type instanceof DateType))
              .then(standard);
    };
  }

  private boolean isWhole() {
    return type instanceof DecimalType decimal
        ? decimal.scale() == 0
        : !(type instanceof DoubleType || type instanceof FloatType);
  }

  private CellParser standard(TextOptions options) {
    return switch (Kind.of(type).family()) {
      case STRING, BINARY ->
          (bytes, from, to, out) -> {
            ((BytesVector) out).appendBytes(bytes, from, to - from);
            return true;
          };
      case BOOLEAN -> CellFormat::parseBoolean;
      case INTEGRAL -> integers(64 - 8 * Layout.of(type).width());
      case FLOATING -> floatingPoint(options.given());
      case DECIMAL -> decimals((DecimalType) type, new DecimalText(options));
      case DATE, ANY_TIMESTAMP, TIME -> times(Kind.of(type), TimeFormats.forReading(options));
      case ANSI_INTERVAL -> intervals(TimeFormats.forReading(options));
      case NULL, CALENDAR_INTERVAL, VARIANT, ARRAY, MAP, STRUCT -> (bytes, from, to, out) -> false;
    };
  }

  private static boolean parseBoolean(byte[] bytes, int from, int to, FlatVector out) {
    int truth = to - from == 4 || to - from == 5 ? NumberText.parseBoolean(bytes, from, to) : -1;
    return truth >= 0
        && !isPadded(bytes, from, to)
        && (bytes[to - 1] | 0x20) == 'e'
        && append(truth, out);
  }

  private static CellParser integers(int unusedBits) {
    return (bytes, from, to, out) -> {
      long value = NumberText.parseLong(bytes, from, to);
      if (isPadded(bytes, from, to)
          || value != value << unusedBits >> unusedBits
          || (value == NumberText.INVALID && !NumberText.isSmallestLong(bytes, from, to))) {
        return false;
      }
      ((FixedVector) out).appendInteger(value);
      return true;
    };
  }

  private CellParser floatingPoint(Options options) {
    Map<String, Double> words = new HashMap<>();
    words.put(options.text("nanValue", "NaN"), Double.NaN);
    words.put(options.text("positiveInf", "Inf"), Double.POSITIVE_INFINITY);
    words.put(options.text("negativeInf", "-Inf"), Double.NEGATIVE_INFINITY);
    boolean single = type instanceof FloatType;
    return (bytes, from, to, out) -> {
      double value =
          single ? NumberText.parseFloat(bytes, from, to) : NumberText.parseDouble(bytes, from, to);
      if (Double.isNaN(value)) {
        Double named = words.get(new String(bytes, from, to - from, StandardCharsets.UTF_8));
        if (named == null) {
          return false;
        }
        value = named;
      }
      if (single) {
        ((FixedVector) out).appendFloat((float) value);
      } else {
        ((FixedVector) out).appendDouble(value);
      }
      return true;
    };
  }

  private static CellParser decimals(DecimalType decimal, DecimalText text) {
    boolean narrow = Layout.of(decimal) == Layout.INT64 && text.hasDecimalPoint();
    boolean wide = Layout.of(decimal) == Layout.INT128 && text.hasDecimalPoint();
    Int128 value = new Int128();
    return (bytes, from, to, out) -> {
      if (isPadded(bytes, from, to)) {
        return false;
      }
      if (narrow
          && append(
              NumberText.parseDecimal(bytes, from, to, decimal.precision(), decimal.scale()),
              out)) {
        return true;
      }
      if (wide
          && value.parse(bytes, from, to, decimal.scale())
          && value.fits(decimal.precision())) {
        ((FixedVector) out).appendInt128(value.high(), value.low());
        return true;
      }
      BigDecimal exact = text.parse(new String(bytes, from, to - from, StandardCharsets.UTF_8));
      BigDecimal fitted =
          exact == null ? null : Decimals.fit(exact, decimal.precision(), decimal.scale());
      if (fitted != null) {
        out.append(fitted);
      }
      return fitted != null;
    };
  }

  private CellParser times(Kind kind, TimeFormats formats) {
    return (bytes, from, to, out) -> append(formats.parse(kind, type, bytes, from, to), out);
  }

  private CellParser intervals(TimeFormats formats) {
    return (bytes, from, to, out) ->
        formats.parse(type, new String(bytes, from, to - from, StandardCharsets.UTF_8))
                instanceof Number length
            && append(length.longValue(), out);
  }

  /** Unlike CAST, Spark's CSV takes spaces only around floating-point numbers and times. */
  private static boolean isPadded(byte[] bytes, int from, int to) {
    return to > from && ((bytes[from] & 0xFF) <= ' ' || (bytes[to - 1] & 0xFF) <= ' ');
  }

  private static boolean append(long value, FlatVector out) {
    if (value != NumberText.INVALID) {
      ((FixedVector) out).appendInteger(value);
    }
    return value != NumberText.INVALID;
  }
}
