package dev.glint.execution.field;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.DateType;
import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.StringType;
import static dev.glint.sql.types.DataTypes.TimestampType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.execution.text.DecimalText;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts between the text of a field of CSV or XML and a boxed value. */
public final class TextValues {
  private static final Pattern ISO_DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");

  private static final List<DataType> GUESSES =
      List.of(
          IntegerType,
          LongType,
          new DecimalType(38, 0),
          DoubleType,
          DateType,
          DataTypes.TimestampNTZType,
          TimestampType,
          BooleanType);

  private final TextOptions options;
  private final TimeFormats times;
  private final DecimalText decimals;
  private final String nanText;
  private final String infinityText;
  private final String negativeInfinityText;

  public TextValues(TextOptions options, boolean writing) {
    this.options = options;
    this.decimals = new DecimalText(options);
    this.nanText = options.given().text("nanValue", "NaN");
    this.infinityText = options.given().text("positiveInf", "Inf");
    this.negativeInfinityText = options.given().text("negativeInf", "-Inf");
    this.times = writing ? TimeFormats.forWriting(options) : TimeFormats.forReading(options);
  }

  /** The value, or null if the text is not of the type. */
  public @Nullable Object parse(String text, DataType type) {
    Kind kind = Kind.of(type);
    return switch (kind.family()) {
      case STRING -> text;
      case BINARY -> text.getBytes(UTF_8);
      case NULL, VARIANT, ARRAY, MAP, STRUCT -> null;
      case BOOLEAN ->
          text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
              ? Boolean.valueOf(text)
              : null;
      case INTEGRAL -> integer(text, 8 * Layout.of(type).width());
      case FLOATING -> floating(text, kind);
      case DECIMAL -> {
        BigDecimal value = text.equals(text.strip()) ? decimals.parse(text) : null;
        yield value == null
            ? null
            : Decimals.fit(value, ((DecimalType) type).precision(), ((DecimalType) type).scale());
      }
      case DATE, ANY_TIMESTAMP, TIME, ANSI_INTERVAL, CALENDAR_INTERVAL -> times.parse(type, text);
    };
  }

  private static @Nullable Long integer(String text, int bits) {
    if (!isInteger(text) || text.length() >= 64) {
      return null;
    }
    try {
      long value = Long.parseLong(text);
      return value << (64 - bits) >> (64 - bits) == value ? value : null;
    } catch (NumberFormatException tooLarge) {
      return null;
    }
  }

  private static boolean isInteger(String text) {
    int start = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at > start && at == text.length();
  }

  private @Nullable Object floating(String text, Kind kind) {
    String number =
        text.equals(nanText)
            ? "NaN"
            : text.equals(infinityText)
                ? "Infinity"
                : text.equals(negativeInfinityText) ? "-Infinity" : text;
    try {
      return kind == Kind.FLOAT ? (Object) Float.valueOf(number) : (Object) Double.valueOf(number);
    } catch (NumberFormatException malformed) {
      return null;
    }
  }

  /** The narrowest type that the text can be read as. */
  public DataType infer(String text) {
    return infer(text, GUESSES);
  }

  /** The same, for a text that is known to be no number. */
  public DataType inferNonNumeric(String text) {
    return infer(text, GUESSES.subList(GUESSES.indexOf(DateType), GUESSES.size()));
  }

  private DataType infer(String text, List<DataType> guesses) {
    for (DataType guess : guesses) {
      boolean offered = !Kind.of(guess).isWallClock() || options.semantics().prefersWallClock();
      Object value = offered ? parse(text, guess) : null;
      if (guess instanceof DecimalType) {
        if (value instanceof BigDecimal decimal && isInteger(text)) {
          return new DecimalType(decimal.precision(), 0);
        }
      } else if (value != null && (!guess.equals(DateType) || isPlainDate(text))) {
        return guess;
      }
    }
    return StringType;
  }

  private boolean isPlainDate(String text) {
    return options.given().flag("preferDate", true)
        && (options.given().get("dateFormat") != null || ISO_DATE.matcher(text).matches());
  }

  public String format(Object value, DataType type) {
    Kind kind = Kind.of(type);
    if (kind.isDatetime() || kind == Kind.TIME) {
      return times.format(kind, ((Number) value).longValue());
    } else if (value instanceof MapValue map) {
      MapType mapType = (MapType) type;
      return IntStream.range(0, map.size())
          .mapToObj(
              i ->
                  part(map.keys().get(i), mapType.keyType(), "")
                      + " ->"
                      + part(map.values().get(i), mapType.valueType(), " "))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof List<?> parts) {
      StringJoiner text =
          type instanceof StructType
              ? new StringJoiner(",", "{", "}")
              : new StringJoiner(",", "[", "]");
      for (int i = 0; i < parts.size(); i++) {
        text.add(
            part(
                parts.get(i),
                type instanceof StructType struct
                    ? struct.apply(i).dataType()
                    : ((ArrayType) type).elementType(),
                i == 0 ? "" : " "));
      }
      return text.toString();
    }
    return kind == Kind.STRING || kind == Kind.DECIMAL || kind.isIntegral()
        ? value.toString()
        : ValueText.show(value, type, options.semantics().zone());
  }

  private String part(@Nullable Object value, DataType type, String space) {
    String nullText = options.given().get("nullValue");
    return value != null ? space + format(value, type) : nullText == null ? "" : space + nullText;
  }
}
