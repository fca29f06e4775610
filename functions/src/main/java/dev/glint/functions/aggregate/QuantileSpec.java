package dev.glint.functions.aggregate;

import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.List;

/**
 * The quantiles that a call asks for, and how each is read from a distribution.
 *
 * @param asArray whether the result is an array, even of one quantile
 * @param descending whether fractions are counted from the greatest value
 */
record QuantileSpec(
    List<Double> fractions, boolean asArray, boolean interpolated, boolean descending)
    implements Serializable {
  DataType resultType(DataType value) {
    return asArray ? new ArrayType(value, false) : value;
  }

  /** Appends the result; the keys of the numbers are those of the result's values. */
  void write(Distribution numbers, FlatVector out) {
    if (numbers.size() == 0 || fractions.isEmpty()) {
      out.appendNull();
      return;
    }
    FixedVector values = (asArray ? ((ListVector) out).elements() : out).fixed();
    for (int i = 0; i < fractions.size(); i++) {
      double fraction = fractions.get(i);
      if (interpolated) {
        interpolate(numbers, fraction * (double) (numbers.size() - 1), values);
      } else {
        long place = Math.max(0, (long) Math.ceil(fraction * (double) numbers.size()) - 1);
        NumberKeys.append(keyAt(numbers, place), values);
      }
    }
    if (asArray) {
      ((ListVector) out).endValue();
    }
  }

  private void interpolate(Distribution numbers, double place, FixedVector out) {
    double before = Math.floor(place);
    long low = keyAt(numbers, (long) before);
    long high = before == place ? low : keyAt(numbers, (long) before + 1);
    if (low == high) {
      NumberKeys.append(low, out);
    } else if (out.layout() == Layout.FLOAT64) {
      out.appendDouble(
          (before + 1 - place) * NumberKeys.toDouble(low)
              + (place - before) * NumberKeys.toDouble(high));
    } else {
      out.appendInteger(
          (long) ((before + 1 - place) * (double) low + (place - before) * (double) high));
    }
  }

  private long keyAt(Distribution numbers, long place) {
    long within = Math.min(place, numbers.size() - 1);
    return numbers.keyAt(descending ? numbers.size() - 1 - within : within);
  }
}
