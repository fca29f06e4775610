package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.execution.text.DecimalText;
import dev.glint.execution.text.MissingValues;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.NumberText;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The decoders of types that are not nested. They share a buffer, and belong to one thread. */
final class ScalarDecoders {
  /** Gives the text of a value that is read as a string but is not one, and consumes the value. */
  @FunctionalInterface
  interface Spelling {
    String of(JsonParser parser) throws IOException;
  }

  private final TimeFormats times;
  private final DecimalText decimals;
  private final boolean automatic;
  private final boolean nonNumeric;
  private final Spelling spelling;
  private byte[] text = new byte[64];

  ScalarDecoders(TextOptions options, Spelling spelling) {
    this.times = TimeFormats.forReading(options);
    this.nonNumeric = options.given().flag("allowNonNumericNumbers", true);
    this.spelling = spelling;
    this.decimals = new DecimalText(options);
    this.automatic = options.automatic();
  }

  JsonDecoder of(DataType type) {
    Kind kind = Kind.of(type);
    return switch (kind.family()) {
      case STRING -> this::string;
      case BOOLEAN -> ScalarDecoders::truth;
      case INTEGRAL -> {
        long max = Long.MAX_VALUE >> Long.SIZE - Byte.SIZE * Layout.of(type).width();
        // Spark takes a byte as signed or as unsigned.
        yield integers(~max, kind == Kind.BYTE ? 255 : max);
      }
      case FLOATING -> (parser, token, out) -> floating(parser, token, kind, (FixedVector) out);
      case DECIMAL ->
          (parser, token, out) -> decimal(parser, token, (DecimalType) type, (FixedVector) out);
      case DATE, ANY_TIMESTAMP ->
          (parser, token, out) -> time(parser, token, kind, (FixedVector) out);
      case BINARY ->
          (parser, token, out) ->
              boxed(token == JsonToken.VALUE_STRING ? base64(parser.getText()) : null, out);
      case ANSI_INTERVAL, CALENDAR_INTERVAL ->
          (parser, token, out) ->
              boxed(
                  token == JsonToken.VALUE_STRING ? times.parse(type, parser.getText()) : null,
                  out);
      case NULL, ARRAY, MAP, STRUCT -> (parser, token, out) -> JsonDecoder.Fit.NONE;
    };
  }

  /**
   * As people save files, a word for a missing value is NULL in any type but text, and a number may
   * be in quotes.
   */
  JsonDecoder lenient(DataType type, JsonDecoder decoder) {
    if (!automatic || Kind.of(type) == Kind.STRING) {
      return decoder;
    }
    return (parser, token, out) -> {
      JsonDecoder.Fit fit = decoder.decode(parser, token, out);
      return fit == JsonDecoder.Fit.NONE && token == JsonToken.VALUE_STRING
          ? ofText(parser.getText(), Kind.of(type), out)
          : fit;
    };
  }

  private static JsonDecoder.Fit ofText(String text, Kind kind, FlatVector out) {
    if (text.isEmpty() || MissingValues.matches(text)) {
      out.appendNull();
      return JsonDecoder.Fit.WHOLE;
    }
    DataType quoted = QuotedNumbers.typeOf(text);
    if (kind == Kind.DOUBLE && QuotedNumbers.is(quoted)) {
      return boxed(Double.parseDouble(text), out);
    }
    return kind == Kind.LONG && quoted.equals(QuotedNumbers.WHOLE)
        ? integer(Long.parseLong(text), out)
        : JsonDecoder.Fit.NONE;
  }

  /** Puts the token's text into {@link #text} as UTF-8, and returns its length. */
  private int readText(JsonParser parser) throws IOException {
    char[] characters = parser.getTextCharacters();
    int offset = parser.getTextOffset();
    int length = parser.getTextLength();
    if (text.length < length) {
      text = new byte[Math.max(length, 2 * text.length)];
    }
    int seen = 0;
    for (int i = 0; i < length; i++) {
      seen |= characters[offset + i];
      text[i] = (byte) characters[offset + i];
    }
    if (seen < 0x80) {
      return length;
    }
    text = new String(characters, offset, length).getBytes(UTF_8);
    return text.length;
  }

  private JsonDecoder.Fit string(JsonParser parser, JsonToken token, FlatVector out)
      throws IOException {
    if (token != JsonToken.VALUE_STRING) {
      return boxed(spelling.of(parser), out);
    }
    int length = readText(parser);
    ((BytesVector) out).appendBytes(text, 0, length);
    return JsonDecoder.Fit.WHOLE;
  }

  private static JsonDecoder.Fit truth(JsonParser parser, JsonToken token, FlatVector out) {
    return token.isBoolean()
        ? integer(token == JsonToken.VALUE_TRUE ? 1 : 0, out)
        : JsonDecoder.Fit.NONE;
  }

  private static JsonDecoder integers(long least, long most) {
    return (parser, token, out) -> {
      if (!isLong(parser, token)) {
        return JsonDecoder.Fit.NONE;
      }
      long value = parser.getLongValue();
      return value < least || value > most ? JsonDecoder.Fit.NONE : integer(value, out);
    };
  }

  private static boolean isLong(JsonParser parser, JsonToken token) throws IOException {
    return token == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
  }

  private JsonDecoder.Fit floating(JsonParser parser, JsonToken token, Kind kind, FixedVector out)
      throws IOException {
    double value;
    if (token.isNumeric()) {
      value = kind == Kind.FLOAT ? parser.getFloatValue() : parser.getDoubleValue();
    } else {
      value =
          switch (token == JsonToken.VALUE_STRING && nonNumeric ? parser.getText() : "") {
            case "NaN" -> Double.NaN;
            case "Infinity", "+Infinity", "+INF" -> Double.POSITIVE_INFINITY;
            case "-Infinity", "-INF" -> Double.NEGATIVE_INFINITY;
            default -> 0;
          };
      if (value == 0) {
        return JsonDecoder.Fit.NONE;
      }
    }
    if (kind == Kind.FLOAT) {
      out.appendFloat((float) value);
    } else {
      out.appendDouble(value);
    }
    return JsonDecoder.Fit.WHOLE;
  }

  private JsonDecoder.Fit decimal(
      JsonParser parser, JsonToken token, DecimalType type, FixedVector out) throws IOException {
    if (!token.isNumeric() && token != JsonToken.VALUE_STRING) {
      return JsonDecoder.Fit.NONE;
    }
    if (out.layout() == Layout.INT64 && (token.isNumeric() || decimals.hasDecimalPoint())) {
      int length = readText(parser);
      long unscaled = NumberText.parseDecimal(text, 0, length, type.precision(), type.scale());
      if (unscaled != NumberText.INVALID) {
        return integer(unscaled, out);
      }
    }
    BigDecimal value =
        token.isNumeric()
            ? NumberText.parseBigDecimal(parser.getText())
            : decimals.parse(parser.getText());
    return boxed(value == null ? null : Decimals.fit(value, type.precision(), type.scale()), out);
  }

  private JsonDecoder.Fit time(JsonParser parser, JsonToken token, Kind kind, FixedVector out)
      throws IOException {
    long value = TimeFormats.INVALID;
    if (token == JsonToken.VALUE_STRING) {
      int length = readText(parser);
      value = times.parse(kind, text, 0, length);
    } else if (kind == Kind.TIMESTAMP && isLong(parser, token)) {
      long seconds = parser.getLongValue();
      value = seconds * Micros.SECOND / Micros.SECOND == seconds ? seconds * Micros.SECOND : value;
    }
    return value == TimeFormats.INVALID ? JsonDecoder.Fit.NONE : integer(value, out);
  }

  private static byte @Nullable [] base64(String text) {
    try {
      return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static JsonDecoder.Fit integer(long value, FlatVector out) {
    ((FixedVector) out).appendInteger(value);
    return JsonDecoder.Fit.WHOLE;
  }

  private static JsonDecoder.Fit boxed(@Nullable Object value, FlatVector out) {
    if (value == null) {
      return JsonDecoder.Fit.NONE;
    }
    out.append(value);
    return JsonDecoder.Fit.WHOLE;
  }
}
