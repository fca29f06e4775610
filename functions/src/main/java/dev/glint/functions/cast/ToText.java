package dev.glint.functions.cast;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DataType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Casts to strings and to binary values. None can fail. */
final class ToText {
  private static final int MAX_BYTES = 48;

  private ToText() {}

  /** Writes a value of an integer layout, or the bits of a double, and returns its length. */
  private interface Printer extends Serializable {
    int print(long value, byte[] out);
  }

  static Expression cast(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value).infallible();
    DataType from = cast.from();
    if (Layout.of(from) == Layout.BYTES) {
      return call.bound(
          (bound, binder) -> {
            Evaluator input = binder.evaluator(bound.arguments().get(0));
            FlatVector out = FlatVector.of(cast.to(), binder.arena());
            return batch -> {
              out.reset();
              out.appendAll(input.evaluate(batch));
              return out;
            };
          });
    }
    Printer printer = printer(cast);
    if (printer == null) {
      Semantics semantics = cast.semantics().withAnsi(cast.mode() != EvalMode.LEGACY);
      return call.values(values -> ValueText.cast(values[0], from, semantics));
    }
    return call.rowsWith(
        (bound, binder) -> {
          byte[] text = new byte[MAX_BYTES];
          return (arguments, row, out) -> {
            long stored = ((FixedVector) arguments[0].base()).getInteger(arguments[0].index(row));
            ((BytesVector) out).appendBytes(text, 0, printer.print(stored, text));
          };
        });
  }

  /** A printer that needs no boxing, or null for a type that is left to {@link ValueText}. */
  private static @Nullable Printer printer(CastImplementation cast) {
    Layout layout = Layout.of(cast.from());
    if (cast.target() == Kind.BINARY) {
      return (value, out) -> {
        for (int i = 0; i < layout.width(); i++) {
          out[i] = (byte) (value >> 8 * (layout.width() - 1 - i));
        }
        return layout.width();
      };
    }
    int scale = NumericVectors.scale(cast.from());
    return switch (cast.source().family()) {
      case INTEGRAL -> (value, out) -> NumberText.writeLong(value, out, 0);
      // With ANSI mode off, a value below a millionth takes an exponent.
      case DECIMAL ->
          layout == Layout.INT64 && (scale <= 6 || cast.mode() != EvalMode.LEGACY)
              ? (value, out) -> NumberText.writeDecimal(value, scale, out, 0)
              : null;
      case FLOATING ->
          cast.source() == Kind.DOUBLE
              ? (bits, out) -> NumberText.writeDouble(Double.longBitsToDouble(bits), out, 0)
              : null;
      case DATE -> (value, out) -> DateTimeText.writeDate((int) value, out, 0);
      case ANY_TIMESTAMP -> {
        Zone zone = cast.source().zone(cast.zone());
        yield (value, out) -> DateTimeText.writeTimestamp(value, zone, out, 0);
      }
      case NULL, BOOLEAN, STRING, BINARY, ANSI_INTERVAL, CALENDAR_INTERVAL, ARRAY, MAP, STRUCT ->
          null;
    };
  }
}
