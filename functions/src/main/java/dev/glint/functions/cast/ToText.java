package dev.glint.functions.cast;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DataType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import dev.glint.types.Semantics;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Casts to strings and to binary values. None can fail. */
final class ToText {
  private static final int MAX_BYTES = 48;
  private static final byte[] TRUE = "true".getBytes(StandardCharsets.UTF_8);
  private static final byte[] FALSE = "false".getBytes(StandardCharsets.UTF_8);

  private ToText() {}

  /** Writes a value of an integer layout, or the bits of a double, and returns the end. */
  private interface Printer extends Serializable {
    int print(long value, byte[] out, int at);
  }

  /** Prints a batch into one array, which is then copied at once. */
  private static final class Printing implements Evaluator {
    private static final int ROWS_PER_COPY = 256;

    private final Evaluator input;
    private final Printer printer;
    private final BytesVector out;
    private final byte[] text = new byte[ROWS_PER_COPY * MAX_BYTES];
    private final Int128 wide = new Int128();

    Printing(Call call, ExpressionBinder binder, Printer printer) {
      this.input = binder.evaluator(call.arguments().get(0));
      this.printer = printer;
      this.out = new BytesVector(call.type(), binder.arena());
    }

    @Override
    public Vector evaluate(Batch batch) {
      FixedVector values = input.evaluate(batch).fixed();
      out.reset();
      for (int first = 0; first < batch.size(); first += ROWS_PER_COPY) {
        print(values, first, Math.min(ROWS_PER_COPY, batch.size() - first));
      }
      out.addNulls(values);
      return out;
    }

    private void print(FixedVector values, int first, int count) {
      long ends = out.extendOffsets(count);
      int at = 0;
      for (int i = 0; i < count; i++) {
        if (!values.isNull(first + i)) {
          at = printRow(values, first + i, at);
        }
        Memory.putInt(ends + 4L * i, out.dataLength() + at);
      }
      out.write(text, 0, at);
    }

    private int printRow(FixedVector values, int row, int at) {
      if (values.layout() != Layout.INT128) {
        return printer.print(values.getInteger(row), text, at);
      }
      NumericVectors.load(values, row, wide);
      return wide.write(NumericVectors.scale(values.type()), text, at);
    }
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
    return call.bound((bound, binder) -> new Printing(bound, binder, printer));
  }

  /** A printer that needs no boxing, or null for a type that is left to {@link ValueText}. */
  private static @Nullable Printer printer(CastImplementation cast) {
    Layout layout = Layout.of(cast.from());
    if (cast.target() == Kind.BINARY) {
      return (value, out, at) -> {
        for (int i = 0; i < layout.width(); i++) {
          out[at + i] = (byte) (value >> 8 * (layout.width() - 1 - i));
        }
        return at + layout.width();
      };
    }
    int scale = NumericVectors.scale(cast.from());
    return switch (cast.source().family()) {
      case INTEGRAL -> (value, out, at) -> NumberText.writeLong(value, out, at);
      // With ANSI mode off, a value below a millionth takes an exponent.
      case DECIMAL ->
          scale <= 6 || cast.mode() != EvalMode.LEGACY
              ? (value, out, at) -> NumberText.writeDecimal(value, scale, out, at)
              : null;
      case FLOATING ->
          cast.source() == Kind.DOUBLE
              ? (bits, out, at) -> NumberText.writeDouble(Double.longBitsToDouble(bits), out, at)
              : null;
      case DATE -> (value, out, at) -> DateTimeText.writeDate((int) value, out, at);
      case ANY_TIMESTAMP -> {
        Zone zone = cast.source().zone(cast.zone());
        yield (value, out, at) -> DateTimeText.writeTimestamp(value, zone, out, at);
      }
      case BOOLEAN ->
          (value, out, at) -> {
            byte[] word = value == 0 ? FALSE : TRUE;
            System.arraycopy(word, 0, out, at, word.length);
            return at + word.length;
          };
      case TIME -> (value, out, at) -> TimesOfDay.write(value, out, at);
      case NULL, STRING, BINARY, ANSI_INTERVAL, CALENDAR_INTERVAL, VARIANT, ARRAY, MAP, STRUCT ->
          null;
    };
  }
}
