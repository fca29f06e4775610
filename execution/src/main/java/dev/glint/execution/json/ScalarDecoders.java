package dev.glint.execution.json;

import dev.glint.execution.json.JsonTape.Token;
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
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The decoders of types that are not nested. They belong to one thread. */
final class ScalarDecoders {
  /** Writes the text of a value of any kind that is read as a string. */
  @FunctionalInterface
  interface Spelling {
    void write(JsonTape tape, int value, BytesVector out);
  }

  private final TimeFormats times;
  private final DecimalText decimals;
  private final boolean automatic;
  private final boolean nonNumeric;
  private final Spelling spelling;
  private final Semantics semantics;

  ScalarDecoders(TextOptions options, Spelling spelling) {
    this.times = TimeFormats.forReading(options);
    this.nonNumeric = options.given().flag("allowNonNumericNumbers", true);
    this.spelling = spelling;
    this.semantics = options.semantics();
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
      case FLOATING -> (tape, value, out) -> floating(tape, value, kind, (FixedVector) out);
      case DECIMAL ->
          (tape, value, out) -> decimal(tape, value, (DecimalType) type, (FixedVector) out);
      case DATE, ANY_TIMESTAMP, TIME ->
          (tape, value, out) -> time(tape, value, kind, (FixedVector) out);
      case VARIANT -> new JsonVariants(semantics);
      case BINARY ->
          (tape, value, out) ->
              boxed(tape.is(value, Token.STRING) ? base64(tape.string(value)) : null, out);
      case ANSI_INTERVAL, CALENDAR_INTERVAL ->
          (tape, value, out) ->
              boxed(
                  tape.is(value, Token.STRING) ? times.parse(type, tape.string(value)) : null, out);
      case NULL, ARRAY, MAP, STRUCT -> (tape, value, out) -> JsonDecoder.Fit.NONE;
    };
  }

  /**
   * As people save files, a word for a missing value is NULL in any type but text, and a number may
   * be in quotes.
   */
  JsonDecoder lenient(DataType type, JsonDecoder decoder) {
    if (!automatic || Kind.of(type) == Kind.STRING || decoder.holdsJsonNull()) {
      return decoder;
    }
    return (tape, value, out) -> {
      JsonDecoder.Fit fit = decoder.decode(tape, value, out);
      return fit == JsonDecoder.Fit.NONE && tape.is(value, Token.STRING)
          ? ofText(tape.string(value), Kind.of(type), out)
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

  private JsonDecoder.Fit string(JsonTape tape, int value, FlatVector out) {
    spelling.write(tape, value, (BytesVector) out);
    ((BytesVector) out).endValue();
    return JsonDecoder.Fit.WHOLE;
  }

  private static JsonDecoder.Fit truth(JsonTape tape, int value, FlatVector out) {
    boolean truth = tape.is(value, Token.TRUE);
    return truth || tape.is(value, Token.FALSE)
        ? integer(truth ? 1 : 0, out)
        : JsonDecoder.Fit.NONE;
  }

  private static JsonDecoder integers(long least, long most) {
    return (tape, value, out) -> {
      if (!tape.isLong(value)) {
        return JsonDecoder.Fit.NONE;
      }
      long number = tape.getLong(value);
      return number < least || number > most ? JsonDecoder.Fit.NONE : integer(number, out);
    };
  }

  private JsonDecoder.Fit floating(JsonTape tape, int value, Kind kind, FixedVector out) {
    double number;
    if (tape.isNumber(value)) {
      number =
          kind == Kind.FLOAT
              ? NumberText.parseFloat(tape.text(), tape.from(value), tape.to(value))
              : NumberText.parseDouble(tape.text(), tape.from(value), tape.to(value));
      // The integer -0 has no sign.
      number = tape.is(value, Token.INTEGER) ? number + 0.0 : number;
    } else {
      number =
          switch (tape.is(value, Token.STRING) && nonNumeric ? tape.string(value) : "") {
            case "NaN" -> Double.NaN;
            case "Infinity", "+Infinity", "+INF" -> Double.POSITIVE_INFINITY;
            case "-Infinity", "-INF" -> Double.NEGATIVE_INFINITY;
            default -> 0;
          };
      if (number == 0) {
        return JsonDecoder.Fit.NONE;
      }
    }
    if (kind == Kind.FLOAT) {
      out.appendFloat((float) number);
    } else {
      out.appendDouble(number);
    }
    return JsonDecoder.Fit.WHOLE;
  }

  private JsonDecoder.Fit decimal(JsonTape tape, int value, DecimalType type, FixedVector out) {
    boolean number = tape.isNumber(value);
    if (!number && !tape.is(value, Token.STRING)) {
      return JsonDecoder.Fit.NONE;
    }
    if (out.layout() == Layout.INT64 && (number || decimals.hasDecimalPoint())) {
      long unscaled =
          NumberText.parseDecimal(
              tape.text(), tape.from(value), tape.to(value), type.precision(), type.scale());
      if (unscaled != NumberText.INVALID) {
        return integer(unscaled, out);
      }
    }
    BigDecimal exact =
        number
            ? NumberText.parseBigDecimal(tape.string(value))
            : decimals.parse(tape.string(value));
    return boxed(exact == null ? null : Decimals.fit(exact, type.precision(), type.scale()), out);
  }

  private JsonDecoder.Fit time(JsonTape tape, int value, Kind kind, FixedVector out) {
    long time = TimeFormats.INVALID;
    if (tape.is(value, Token.STRING)) {
      time = times.parse(kind, out.type(), tape.text(), tape.from(value), tape.to(value));
    } else if (kind == Kind.TIMESTAMP && tape.isLong(value)) {
      long seconds = tape.getLong(value);
      time = seconds * Micros.SECOND / Micros.SECOND == seconds ? seconds * Micros.SECOND : time;
    }
    return time == TimeFormats.INVALID ? JsonDecoder.Fit.NONE : integer(time, out);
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
