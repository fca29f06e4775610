package dev.glint.functions.cast;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Casts from numbers and booleans to decimals. */
final class ToDecimal {
  private ToDecimal() {}

  static Expression cast(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    DecimalType to = (DecimalType) cast.to();
    if (cast.source().isFloating()) {
      return cast.mode()
          .fallible(call.mayBeNull())
          .fixed((in, out, count) -> fromFloating(cast, in[0], out, count));
    }
    DecimalType from =
        cast.source() == Kind.BOOLEAN ? new DecimalType(1, 0) : DecimalTypes.of(cast.from());
    int zeros = to.scale() - from.scale();
    // Rounding can carry into one more whole digit.
    boolean alwaysFits =
        DecimalTypes.wholeDigits(to) >= DecimalTypes.wholeDigits(from) + (zeros < 0 ? 1 : 0);
    if (alwaysFits && zeros >= 0 && zeros <= Decimals.LONG_DIGITS) {
      long factor = Decimals.powerOfTen(zeros);
      return call.infallible().fixed((in, out, count) -> widen(in[0], factor, out, count));
    }
    return (alwaysFits ? call.infallible() : cast.mode().fallible(call))
        .fixed((in, out, count) -> rescale(cast, zeros, in[0], out, count));
  }

  private static void widen(FixedVector in, long factor, FixedVector out, int count) {
    long to = out.address();
    if (out.layout() == Layout.INT64) {
      for (int row = 0; row < count; row++) {
        Memory.putLong(to + 8L * row, in.getInteger(row) * factor);
      }
    } else if (in.layout() != Layout.INT128) {
      for (int row = 0; row < count; row++) {
        long value = in.getInteger(row);
        Memory.putLong(to + 16L * row, value * factor);
        Memory.putLong(to + 16L * row + 8, Math.multiplyHigh(value, factor));
      }
    } else {
      for (int row = 0; row < count; row++) {
        long low = in.getLow(row);
        Memory.putLong(to + 16L * row, low * factor);
        Memory.putLong(
            to + 16L * row + 8,
            in.getHigh(row) * factor + Int128.unsignedMultiplyHigh(low, factor));
      }
    }
  }

  private static void rescale(
      CastImplementation cast, int zeros, FixedVector in, FixedVector out, int count) {
    int precision = ((DecimalType) cast.to()).precision();
    Int128 value = new Int128();
    for (int row = 0; row < count; row++) {
      NumericVectors.load(in, row, value);
      if (value.rescale(zeros) && value.fits(precision)) {
        NumericVectors.store(out, row, value);
      } else {
        cast.rejectOverflow(in, out, row);
      }
    }
  }

  /** A double stands for the digits that it prints as, not for its exact binary value. */
  private static void fromFloating(
      CastImplementation cast, FixedVector in, FixedVector out, int count) {
    DecimalType type = (DecimalType) cast.to();
    Int128 result = new Int128();
    byte[] text = new byte[32];
    for (int row = 0; row < count; row++) {
      double value = NumericVectors.getFloating(in, row);
      if (out.isNull(row) || !Double.isFinite(value)) {
        out.setNull(row);
        continue;
      }
      double rounded = NumericVectors.roundAsPrinted(value, type.scale(), RoundingMode.HALF_UP);
      result.set((long) rounded);
      boolean held =
          !Double.isNaN(rounded)
              || result.parse(text, 0, NumberText.writeDouble(value, text, 0), type.scale())
              || result.set(
                  BigDecimal.valueOf(value)
                      .setScale(type.scale(), RoundingMode.HALF_UP)
                      .unscaledValue());
      if (held && result.fits(type.precision())) {
        NumericVectors.store(out, row, result);
      } else {
        cast.rejectOverflow(in, out, row);
      }
    }
  }
}
