package dev.glint.execution.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.execution.vector.FlatVector;
import java.io.IOException;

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

  /**
   * Appends the value that starts at {@code token}, which is not {@code null}, and leaves the
   * parser at its last token. If the value does not fit at all, it need do neither.
   */
  Fit decode(JsonParser parser, JsonToken token, FlatVector out) throws IOException;

  /** Consumes any value, and appends exactly one row: NULL if the value does not fit. */
  default Fit read(JsonParser parser, JsonToken token, FlatVector out) throws IOException {
    Fit fit = token == JsonToken.VALUE_NULL ? Fit.WHOLE : decode(parser, token, out);
    if (token == JsonToken.VALUE_NULL || fit == Fit.NONE) {
      parser.skipChildren();
      out.appendNull();
    }
    return fit;
  }
}
