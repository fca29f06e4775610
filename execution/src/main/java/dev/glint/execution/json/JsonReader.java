package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.RecordErrors;
import dev.glint.execution.json.JsonTape.Token;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import java.io.IOException;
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

  /** Whether each record is read into one VARIANT column. */
  private final boolean wholeRecords;

  private final JsonScanner scanner;
  private final JsonDecoder decoder;

  /** The decoder of an object that stands for an array of itself, if the type allows that. */
  private final @Nullable JsonDecoder loneElement;

  private final TextOptions.Mode mode;
  private final int corruptField;

  /** The bytes that hold the present document, and where among them it starts. */
  private byte[] source = NO_BYTES;

  private int origin;

  /**
   * @param inFile whether an array of objects is a row for each, and whether a value that is read
   *     as a string keeps its exact text
   */
  public JsonReader(DataType type, TextOptions options, boolean inFile) {
    this.type = type;
    this.inFile = inFile;
    this.scanner = new JsonScanner(options);
    ScalarDecoders scalars =
        new ScalarDecoders(options, inFile ? this::writeExactText : JsonTape::writeText);
    this.wholeRecords = type instanceof StructType && options.variantColumn() != null;
    this.decoder =
        wholeRecords
            ? asOneVariant(scalars.of(DataTypes.VariantType))
            : NestedDecoders.of(type, scalars);
    this.loneElement =
        type instanceof ArrayType array && array.elementType() instanceof StructType element
            ? NestedDecoders.of(element, scalars)
            : null;

    this.mode = options.mode();
    this.corruptField = options.corruptField(type);
  }

  /** The struct's other field, if any, is that for malformed records. Either may be left out. */
  private static JsonDecoder asOneVariant(JsonDecoder variants) {
    return (tape, value, out) -> {
      StructVector structs = (StructVector) out;
      for (int i = 0; i < structs.fieldCount(); i++) {
        FlatVector field = structs.field(i);
        if (!(field.type() instanceof VariantType)) {
          field.appendNull();
        } else if (variants.decode(tape, value, field) == JsonDecoder.Fit.NONE) {
          return JsonDecoder.Fit.NONE;
        }
      }
      structs.endValues(1);
      return JsonDecoder.Fit.WHOLE;
    };
  }

  /** Appends the rows of the first value in the UTF-8 bytes; none if there is only white space. */
  public void read(byte[] bytes, int from, int to, FlatVector out) {
    source = bytes;
    origin = from;
    int first = out.size();
    JsonDecoder.Fit fit = JsonDecoder.Fit.WHOLE;
    String reason = "it does not fit the schema";
    try {
      JsonTape tape = scanner.scan(bytes, from, to);
      for (int root = JsonTape.ROOT;
          root < tape.end() && fit == JsonDecoder.Fit.WHOLE;
          root = tape.next(root)) {
        fit = readRoot(tape, root, out);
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
    salvage(
        JsonDecoder.Fit.NONE, out.size(), new String(bytes, from, to - from, UTF_8), reason, out);
  }

  private JsonDecoder.Fit readRoot(JsonTape tape, int root, FlatVector out) {
    if (inFile && !wholeRecords && tape.is(root, Token.ARRAY) && type instanceof StructType) {
      JsonDecoder.Fit fit = JsonDecoder.Fit.WHOLE;
      for (int at = JsonTape.firstChild(root); at < tape.next(root); at = tape.next(at)) {
        JsonDecoder.Fit one = decoder.decode(tape, at, out);
        if (one == JsonDecoder.Fit.NONE) {
          return one;
        }
        fit = one == JsonDecoder.Fit.WHOLE ? fit : one;
      }
      return fit;
    }
    if (loneElement != null && tape.is(root, Token.OBJECT)) {
      JsonDecoder.Fit fit = loneElement.decode(tape, root, ((ListVector) out).elements());
      ((ListVector) out).endValue();
      return fit;
    }
    return decoder.decode(tape, root, out);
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

  private void writeExactText(JsonTape tape, int value, BytesVector out) {
    if (tape.isContainer(value)) {
      out.write(source, origin + tape.from(value), tape.length(value));
    } else {
      out.write(tape.text(), tape.from(value), tape.length(value));
    }
  }
}
