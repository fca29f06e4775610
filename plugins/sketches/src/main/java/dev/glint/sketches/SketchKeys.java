package dev.glint.sketches;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.vector.BytesVector;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.types.Collations;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.LocaleRules;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that sketches of distinct values hash. */
final class SketchKeys {
  private SketchKeys() {}

  /** The first argument as BIGINT or BINARY. */
  static Expression ofHll(Invocation call) {
    Kind kind = call.kind(0);
    if (call.type(0) instanceof StringType text && StringTypes.isCollated(text)) {
      Collation collation = StringTypes.collation(text);
      return new CallBuilder(
              "$sketch_key", collation, DataTypes.BinaryType, List.of(call.argument(0)))
          .rowsWith(
              (self, binder) -> {
                LocaleRules rules = collation.isLocale() ? Collations.rules(collation) : null;
                return (arguments, row, out) ->
                    out.append(
                        collationKey(
                            ((BytesVector) arguments[0].base()).getBytes(arguments[0].index(row)),
                            collation,
                            rules));
              });
    } else if (kind == Kind.STRING || kind == Kind.BINARY) {
      return call.cast(call.argument(0), DataTypes.BinaryType);
    } else if (kind == Kind.INT || kind == Kind.LONG || kind == Kind.NULL) {
      return call.cast(call.argument(0), DataTypes.LongType);
    }
    throw call.unexpectedType(0, "INT, BIGINT, STRING or BINARY");
  }

  /** The first argument as BIGINT, DOUBLE or BINARY. */
  static Expression ofTheta(Invocation call) {
    if (call.kind(0) == Kind.FLOAT || call.kind(0) == Kind.DOUBLE) {
      return call.cast(call.argument(0), DataTypes.DoubleType);
    } else if (call.type(0) instanceof ArrayType array) {
      Kind element = Kind.of(array.elementType());
      if (element != Kind.INT && element != Kind.LONG) {
        throw call.unexpectedType(0, "an array of INT or BIGINT");
      }
      int width = element == Kind.INT ? Integer.BYTES : Long.BYTES;
      return new CallBuilder("$sketch_key", width, DataTypes.BinaryType, List.of(call.argument(0)))
          .values(values -> littleEndian((List<?>) values[0], width));
    }
    return ofHll(call);
  }

  /** An array hashes as its memory does, where NULL is 0. */
  private static byte[] littleEndian(List<?> numbers, int width) {
    ByteBuffer bytes = ByteBuffer.allocate(width * numbers.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (Object element : numbers) {
      long number = element == null ? 0 : ((Number) element).longValue();
      if (width == Integer.BYTES) {
        bytes.putInt((int) number);
      } else {
        bytes.putLong(number);
      }
    }
    return bytes.array();
  }

  /** Strings that a collation holds equal have one key. An empty one is not counted. */
  private static byte[] collationKey(
      byte[] text, Collation collation, @Nullable LocaleRules rules) {
    int end = text.length;
    while (collation.trims() && end > 0 && text[end - 1] == ' ') {
      end--;
    }
    if (end == 0 || (rules == null && !collation.isLowerCase())) {
      return Arrays.copyOf(text, end);
    }
    String kept = new String(text, 0, end, StandardCharsets.UTF_8);
    return rules != null
        ? rules.sortKey(kept)
        : Collation.foldCase(kept).getBytes(StandardCharsets.UTF_8);
  }
}
