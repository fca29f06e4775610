package dev.glint.functions.cast;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import java.math.RoundingMode;

/** Casts from numbers and booleans to integers, floating-point numbers and booleans. */
final class NumberCasts {
  private NumberCasts() {}

  static Expression cast(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    Kind source = cast.source();
    if (cast.target() == Kind.BOOLEAN) {
      return call.infallible().fixed((in, out, count) -> toBoolean(in[0], out, count));
    }
    if (cast.target().isFloating()) {
      return call.infallible().fixed((in, out, count) -> toFloating(in[0], out, count));
    }
    if (source == Kind.BOOLEAN || (source.isIntegral() && source.compareTo(cast.target()) < 0)) {
      return call.infallible().fixed((in, out, count) -> widen(in[0], out, count));
    }
    cast.mode().wrapping(call);
    if (source.isFloating()) {
      return call.fixed((in, out, count) -> truncateFloating(cast, in[0], out, count));
    }
    return call.fixed((in, out, count) -> truncateExact(cast, in[0], out, count));
  }

  private static void toBoolean(FixedVector in, FixedVector out, int count) {
    for (int row = 0; row < count; row++) {
      boolean zero =
          switch (in.layout()) {
            case FLOAT32, FLOAT64 -> NumericVectors.getFloating(in, row) == 0;
            case INT128 -> (in.getHigh(row) | in.getLow(row)) == 0;
            default -> in.getInteger(row) == 0;
          };
      IntegerLoops.put(out, row, zero ? 0 : 1);
    }
  }

  private static void widen(FixedVector in, FixedVector out, int count) {
    long from = in.address();
    long to = out.address();
    if (in.layout() == Layout.INT32) {
      for (int row = 0; row < count; row++) {
        Memory.putLong(to + 8L * row, Memory.getInt(from + 4L * row));
      }
    } else {
      for (int row = 0; row < count; row++) {
        IntegerLoops.put(out, row, in.getInteger(row));
      }
    }
  }

  private static void toFloating(FixedVector in, FixedVector out, int count) {
    long from = in.address();
    long to = out.address();
    boolean single = out.layout() == Layout.FLOAT32;
    if (in.type() instanceof DecimalType decimal) {
      if (single) {
        decimalsToFloats(in, decimal.scale(), to, count);
      } else if (!smallDecimalsToDoubles(in, decimal.scale(), to, count)) {
        decimalsToDoubles(in, decimal.scale(), to, count);
      }
    } else if (!in.layout().isInteger()) {
      for (int row = 0; row < count; row++) {
        NumericVectors.putFloating(out, row, NumericVectors.getFloating(in, row));
      }
    } else if (single) {
      for (int row = 0; row < count; row++) {
        Memory.putFloat(to + 4L * row, (float) in.getInteger(row));
      }
    } else if (in.layout() == Layout.INT32) {
      for (int row = 0; row < count; row++) {
        Memory.putDouble(to + 8L * row, Memory.getInt(from + 4L * row));
      }
    } else {
      for (int row = 0; row < count; row++) {
        Memory.putDouble(to + 8L * row, (double) in.getInteger(row));
      }
    }
  }

  /** One division rounds correctly while both its operands are exact; false if one was not. */
  private static boolean smallDecimalsToDoubles(FixedVector in, int scale, long to, int count) {
    if (scale > Decimals.LONG_DIGITS) {
      return false;
    }
    double power = (double) Decimals.powerOfTen(scale);
    long from = in.address();
    long width = in.layout().width();
    long wide = width == 16 ? -1 : 0;
    long inexact = 0;
    for (int row = 0; row < count; row++, from += width) {
      long low = Memory.getLong(from);
      inexact |= (low >> 53 ^ low >> 63) | ((Memory.getLong(from + 8) ^ low >> 63) & wide);
      Memory.putDouble(to + 8L * row, (double) low / power);
    }
    return inexact == 0;
  }

  private static void decimalsToDoubles(FixedVector in, int scale, long to, int count) {
    Int128 value = new Int128();
    for (int row = 0; row < count; row++) {
      if (!in.isNull(row)) {
        NumericVectors.load(in, row, value);
        Memory.putDouble(to + 8L * row, value.toDouble(scale));
      }
    }
  }

  private static void decimalsToFloats(FixedVector in, int scale, long to, int count) {
    Int128 value = new Int128();
    for (int row = 0; row < count; row++) {
      if (!in.isNull(row)) {
        NumericVectors.load(in, row, value);
        Memory.putFloat(to + 4L * row, value.toBigDecimal(scale).floatValue());
      }
    }
  }

  private static void truncateFloating(
      CastImplementation cast, FixedVector in, FixedVector out, int count) {
    int width = out.layout().width();
    boolean checked = cast.mode() != EvalMode.LEGACY;
    for (int row = 0; row < count; row++) {
      double value = NumericVectors.getFloating(in, row);
      long whole = (long) value;
      if (checked && !(Math.abs(value) <= 0x1p63 && IntegerLoops.fits(whole, width))) {
        cast.rejectOverflow(in, out, row);
      }
      IntegerLoops.put(out, row, width == 8 ? whole : (int) value);
    }
  }

  private static void truncateExact(
      CastImplementation cast, FixedVector in, FixedVector out, int count) {
    int width = out.layout().width();
    int scale = NumericVectors.scale(in.type());
    boolean checked = cast.mode() != EvalMode.LEGACY;
    Int128 value = new Int128();
    for (int row = 0; row < count; row++) {
      NumericVectors.load(in, row, value);
      value.round(scale, RoundingMode.DOWN);
      if (checked && !(value.fitsLong() && IntegerLoops.fits(value.low(), width))) {
        cast.rejectOverflow(in, out, row);
      }
      IntegerLoops.put(out, row, value.low());
    }
  }
}
