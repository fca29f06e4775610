package dev.glint.execution.json;

import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.vector.FlatVector;
import dev.glint.types.Decimals;
import dev.glint.types.NumberText;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.math.BigDecimal;

/** Turns JSON values into VARIANT values. An instance belongs to one thread. */
public final class JsonVariants implements JsonDecoder {
  private final VariantBuilder builder;
  private final boolean checksUnicode;

  public JsonVariants(Semantics semantics) {
    this.builder = VariantBuilder.forText(semantics);
    this.checksUnicode = semantics.flag("spark.sql.variant.validateUnicodeInJsonParsing", true);
  }

  /**
   * Appends a value to a vector of variants.
   *
   * @throws IOException if there is no value, or it has no form in a VARIANT
   */
  public void append(JsonTape tape, int value, FlatVector out) throws IOException {
    if (value == tape.end()) {
      throw new IOException("it is empty");
    } else if (checksUnicode && tape.hasLoneSurrogate()) {
      throw new IOException("a string holds half a surrogate pair");
    }
    try {
      builder.start();
      encode(tape, value);
    } catch (SqlError error) {
      if (VariantErrors.isRefusal(error)) {
        throw new IOException(error.detail().replaceFirst("\\.$", ""), error);
      }
      throw error;
    }
    builder.finish(out);
  }

  @Override
  public Fit decode(JsonTape tape, int value, FlatVector out) {
    try {
      append(tape, value, out);
      return Fit.WHOLE;
    } catch (IOException malformed) {
      return Fit.NONE;
    }
  }

  @Override
  public boolean holdsJsonNull() {
    return true;
  }

  private void encode(JsonTape tape, int value) {
    switch (tape.token(value)) {
      case OBJECT -> {
        builder.begin();
        for (int name = JsonTape.firstChild(value);
            name < tape.next(value);
            name = tape.nextMember(name)) {
          builder.key(tape.text(), tape.from(name), tape.length(name));
          encode(tape, JsonTape.valueOf(name));
        }
        builder.end(VariantTag.OBJECT);
      }
      case ARRAY -> {
        builder.begin();
        for (int at = JsonTape.firstChild(value); at < tape.next(value); at = tape.next(at)) {
          encode(tape, at);
        }
        builder.end(VariantTag.ARRAY);
      }
      case STRING -> builder.appendString(tape.text(), tape.from(value), tape.length(value));
      case INTEGER, FRACTION -> {
        if (tape.isLong(value)) {
          builder.appendLong(tape.getLong(value));
        } else if (!encodeDecimal(tape, value)) {
          builder.appendDouble(
              NumberText.parseDouble(tape.text(), tape.from(value), tape.to(value)));
        }
      }
      case TRUE, FALSE -> builder.appendBoolean(tape.is(value, JsonTape.Token.TRUE));
      case NULL -> builder.appendNull();
    }
  }

  /** A number is a decimal if it has no exponent, and at most 38 digits. */
  private boolean encodeDecimal(JsonTape tape, int value) {
    byte[] text = tape.text();
    int to = tape.to(value);
    boolean negative = text[tape.from(value)] == '-';
    long unscaled = 0;
    int scale = 0;
    for (int at = tape.from(value) + (negative ? 1 : 0); at < to; at++) {
      if (text[at] == '.') {
        scale = to - at - 1;
      } else if (text[at] < '0' || text[at] > '9') {
        return false;
      } else {
        unscaled = 10 * unscaled + text[at] - '0';
      }
    }
    if (tape.length(value) > Decimals.LONG_DIGITS) {
      BigDecimal exact = NumberText.parseBigDecimal(text, tape.from(value), to);
      return exact != null && builder.tryAppendDecimal(exact);
    }
    unscaled = negative ? -unscaled : unscaled;
    builder.appendDecimal(unscaled >> 63, unscaled, scale);
    return true;
  }
}
