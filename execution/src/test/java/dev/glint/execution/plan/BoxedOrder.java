package dev.glint.execution.plan;

import dev.glint.types.IntervalValue;
import dev.glint.types.MapValue;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL's order of boxed values and rows, written apart from the engine's, for the tests' models. */
final class BoxedOrder {
  private BoxedOrder() {}

  static int compare(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return Boolean.compare(right == null, left == null);
    } else if (left instanceof String text) {
      return compareText(text, (String) right);
    } else if (left instanceof BigDecimal decimal) {
      return decimal.compareTo((BigDecimal) right);
    } else if (left instanceof Double || left instanceof Float) {
      return Double.compare(
          ((Number) left).doubleValue() + 0.0, ((Number) right).doubleValue() + 0.0);
    } else if (left instanceof Number number) {
      return Long.compare(number.longValue(), ((Number) right).longValue());
    } else if (left instanceof Boolean truth) {
      return truth.compareTo((Boolean) right);
    } else if (left instanceof byte[] bytes) {
      return Arrays.compareUnsigned(bytes, (byte[]) right);
    } else if (left instanceof MapValue map) {
      int keys = compareLists(map.keys(), ((MapValue) right).keys());
      return keys != 0 ? keys : compareLists(map.values(), ((MapValue) right).values());
    } else if (left instanceof IntervalValue interval) {
      return compareLists(parts(interval), parts((IntervalValue) right));
    }
    return compareLists((List<?>) left, (List<?>) right);
  }

  private static List<Long> parts(IntervalValue interval) {
    return List.of((long) interval.months(), (long) interval.days(), interval.microseconds());
  }

  private static int compareLists(List<?> left, List<?> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      int order = compare(left.get(i), right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }

  /** By code point, which is the order of UTF-8 bytes and not that of Java's chars. */
  private static int compareText(String left, String right) {
    for (int i = 0; i < Math.min(left.length(), right.length()); i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
