package dev.glint.execution.json;

import dev.glint.execution.vector.FlatVector;

/** Turns JSON values into rows of one type. */
@FunctionalInterface
interface JsonDecoder {
  /** How well a value fits its type. */
  enum Fit {
    WHOLE,
    /** It is or holds a struct, of which some field does not fit and is NULL. */
    PART,
    NONE
  }

  /** Appends a value that is not {@code null}, unless it does not fit at all. */
  Fit decode(JsonTape tape, int value, FlatVector out);

  /** Whether {@code null} is a value of the type, which {@link #decode} takes, and not NULL. */
  default boolean holdsJsonNull() {
    return false;
  }

  /** Appends exactly one row for any value: NULL if the value does not fit. */
  default Fit read(JsonTape tape, int value, FlatVector out) {
    boolean isNull = tape.is(value, JsonTape.Token.NULL) && !holdsJsonNull();
    Fit fit = isNull ? Fit.WHOLE : decode(tape, value, out);
    if (isNull || fit == Fit.NONE) {
      out.appendNull();
    }
    return fit;
  }
}
