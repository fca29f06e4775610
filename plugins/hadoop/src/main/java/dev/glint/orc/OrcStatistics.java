package dev.glint.orc;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of a column's values in itself, a stripe or a row group.
 *
 * @param values how many are not NULL, or -1 if unknown
 * @param min a Long, Double, String or BigDecimal, or null if unknown; a timestamp's is its wall
 *     clock in milliseconds
 */
record OrcStatistics(long values, @Nullable Object min, @Nullable Object max) {
  static final OrcStatistics UNKNOWN = new OrcStatistics(-1, null, null);

  private static final int MAX_DECIMAL_TEXT = 80;

  static OrcStatistics read(ProtobufReader in) {
    long values = -1;
    OrcStatistics bounds = UNKNOWN;
    while (in.next()) {
      switch (in.field()) {
        case 1 -> values = in.number();
        case 2, 7 -> bounds = integers(in.message(), 1);
        case 3 -> bounds = reals(in.message());
        case 4 -> bounds = strings(in.message());
        case 6 -> {
          OrcStatistics texts = strings(in.message());
          bounds = new OrcStatistics(-1, decimal(texts.min), decimal(texts.max));
        }
        case 9 -> bounds = integers(in.message(), 3);
        default -> {}
      }
    }
    return new OrcStatistics(values, bounds.min, bounds.max);
  }

  private static OrcStatistics integers(ProtobufReader in, int minField) {
    Long min = null;
    Long max = null;
    while (in.next()) {
      if (in.field() == minField) {
        min = in.signed();
      } else if (in.field() == minField + 1) {
        max = in.signed();
      }
    }
    return new OrcStatistics(-1, min, max);
  }

  /** The bounds leave NaN out, so they count only beside a sum that shows there is none. */
  private static OrcStatistics reals(ProtobufReader in) {
    double[] fields = {Double.NaN, Double.NaN, Double.NaN};
    while (in.next()) {
      if (in.field() >= 1 && in.field() <= fields.length) {
        fields[in.field() - 1] = in.real();
      }
    }
    return Double.isNaN(fields[0] + fields[1] + fields[2])
        ? UNKNOWN
        : new OrcStatistics(-1, fields[0], fields[1]);
  }

  /**
   * A long bound is cut, and has a field of its own. One that was not UTF-8 has lost its place in
   * the order.
   */
  private static OrcStatistics strings(ProtobufReader in) {
    String min = null;
    String max = null;
    while (in.next()) {
      if (in.field() == 1 || in.field() == 4) {
        min = in.text();
      } else if (in.field() == 2 || in.field() == 5) {
        max = in.text();
      }
    }
    return (min + max).indexOf(0xFFFD) >= 0 ? UNKNOWN : new OrcStatistics(-1, min, max);
  }

  private static @Nullable BigDecimal decimal(@Nullable Object text) {
    return text instanceof String digits
            && digits.length() <= MAX_DECIMAL_TEXT
            && digits.matches("-?\\d+(\\.\\d*)?")
        ? new BigDecimal(digits)
        : null;
  }
}
