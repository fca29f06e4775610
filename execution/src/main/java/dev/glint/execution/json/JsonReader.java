package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.error.RecordErrors;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Appends JSON documents to a vector of structs, arrays or maps, and deals with malformed ones as
 * the mode says. Fields that the type lacks are skipped. A reader belongs to one thread.
 */
public final class JsonReader {
  private static final byte[] NO_BYTES = {};

  private final DataType type;
  private final boolean inFile;

  /** Whether what follows the first value of a line is read too. Spark drops it. */
  private final boolean readsAllValues;

  private final JsonSyntax syntax;
  private final JsonDecoder decoder;

  /** The decoder of an object that stands for an array of itself, if the type allows that. */
  private final @Nullable JsonDecoder loneElement;

  private final TextOptions.Mode mode;
  private final int corruptField;
  private final @Nullable FlatRows flat;

  /** The bytes that the running parser reads, and where among them it started. */
  private byte[] source = NO_BYTES;

  private int origin;

  /** A parser that goes on from line to line, and the end of the line that it last read. */
  private @Nullable JsonParser lines;

  private int lineEnd;

  /**
   * @param inFile whether an array of objects is a row for each, and whether a value that is read
   *     as a string keeps its exact text
   */
  public JsonReader(DataType type, TextOptions options, boolean inFile) {
    this.type = type;
    this.inFile = inFile;
    this.readsAllValues = options.automatic();
    this.syntax = new JsonSyntax(options);
    ScalarDecoders scalars =
        new ScalarDecoders(options, inFile ? this::exactText : syntax::compact);
    this.decoder = NestedDecoders.of(type, scalars);
    this.loneElement =
        type instanceof ArrayType array && array.elementType() instanceof StructType element
            ? NestedDecoders.of(element, scalars)
            : null;
    this.flat = inFile && type instanceof StructType struct ? new FlatRows(struct, options) : null;
    this.mode = options.mode();
    this.corruptField = options.corruptField(type);
  }

  /** Appends the rows of the first value in the UTF-8 bytes; none if there is only white space. */
  public void read(byte[] bytes, int from, int to, FlatVector out) {
    endLines();
    int first = out.size();
    JsonDecoder.Fit fit;
    String reason = "it does not fit the schema";
    try (JsonParser parser = open(bytes, from, to)) {
      JsonToken token = parser.nextToken();
      fit = token == null ? JsonDecoder.Fit.WHOLE : readRoot(parser, token, out);
      while (readsAllValues
          && fit == JsonDecoder.Fit.WHOLE
          && (token = parser.nextToken()) != null) {
        fit = readRoot(parser, token, out);
      }
    } catch (IOException e) {
      fit = JsonDecoder.Fit.NONE;
      reason = JsonSyntax.reason(e);
    }
    if (fit != JsonDecoder.Fit.WHOLE) {
      salvage(fit, first, new String(bytes, from, to - from, UTF_8), reason, out);
    }
  }

  /** Does what the mode says with a record that cannot be parsed at all. */
  public void reject(byte[] bytes, int from, int to, String reason, FlatVector out) {
    endLines();
    salvage(
        JsonDecoder.Fit.NONE, out.size(), new String(bytes, from, to - from, UTF_8), reason, out);
  }

  /**
   * As {@link #read}, for one line after another of a buffer that is filled up to {@code limit};
   * one parser serves them all. Call {@link #endLines} before the buffer's contents change.
   */
  public void readLine(byte[] bytes, int from, int to, int limit, StructVector out) {
    int first = out.size();
    if (flat != null && flat.read(bytes, from, to, out)) {
      return;
    }
    out.truncate(first);
    if (to - from < 2
        || bytes[from] != '{'
        || bytes[to - 1] != '}'
        || !readPlainLine(bytes, from, to, limit, out)) {
      out.truncate(first);
      read(bytes, from, to, out);
    }
  }

  /** Returns false unless the line is exactly one object, which fits. */
  private boolean readPlainLine(byte[] bytes, int from, int to, int limit, StructVector out) {
    try {
      if (lines == null || bytes != source || from < lineEnd || from > lineEnd + 2) {
        endLines();
        lines = open(bytes, from, limit);
      }
      lineEnd = to;
      JsonParser parser = lines;
      return decoder.decode(parser, parser.nextToken(), out) == JsonDecoder.Fit.WHOLE
          && origin + parser.currentLocation().getByteOffset() == to;
    } catch (IOException malformed) {
      return false;
    }
  }

  /** Lets go of the buffer that {@link #readLine} was reading. */
  public void endLines() {
    if (lines != null) {
      try {
        lines.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      lines = null;
    }
  }

  private JsonParser open(byte[] bytes, int from, int to) throws IOException {
    source = bytes;
    origin = from;
    return syntax.open(bytes, from, to);
  }

  private JsonDecoder.Fit readRoot(JsonParser parser, JsonToken token, FlatVector out)
      throws IOException {
    if (token == JsonToken.START_ARRAY && inFile && type instanceof StructType) {
      JsonDecoder.Fit fit = JsonDecoder.Fit.WHOLE;
      for (JsonToken next; (next = parser.nextToken()) != JsonToken.END_ARRAY; ) {
        JsonDecoder.Fit one = decoder.decode(parser, next, out);
        if (one == JsonDecoder.Fit.NONE) {
          return one;
        }
        fit = one == JsonDecoder.Fit.WHOLE ? fit : one;
      }
      return fit;
    }
    if (token == JsonToken.START_OBJECT && loneElement != null) {
      JsonDecoder.Fit fit = loneElement.decode(parser, token, ((ListVector) out).elements());
      ((ListVector) out).endValue();
      return fit;
    }
    return decoder.decode(parser, token, out);
  }

  private void salvage(
      JsonDecoder.Fit fit, int first, String record, String reason, FlatVector out) {
    if (mode == TextOptions.Mode.FAILFAST) {
      throw RecordErrors.malformed(record, reason);
    }
    if (fit == JsonDecoder.Fit.NONE || mode == TextOptions.Mode.DROPMALFORMED) {
      out.truncate(first);
    }
    if (fit == JsonDecoder.Fit.NONE && mode == TextOptions.Mode.PERMISSIVE) {
      out.append(
          out instanceof StructVector structs
              ? Collections.nCopies(structs.fieldCount(), null)
              : null);
    }
    if (corruptField >= 0) {
      FlatVector corrupt = ((StructVector) out).field(corruptField);
      corrupt.truncate(first);
      while (corrupt.size() < out.size()) {
        corrupt.append(record);
      }
    }
  }

  private String exactText(JsonParser parser) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      return parser.getText();
    }
    int start = (int) parser.currentLocation().getByteOffset() - 1;
    parser.skipChildren();
    return new String(
        source, origin + start, (int) parser.currentLocation().getByteOffset() - start, UTF_8);
  }
}
