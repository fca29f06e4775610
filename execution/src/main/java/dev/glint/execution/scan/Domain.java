package dev.glint.execution.scan;

import dev.glint.execution.vector.BoxedOrder;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A superset of the values that one column has in the wanted rows. Values are boxed, and ordered by
 * {@link BoxedOrder}.
 *
 * @param column the position in the source's schema
 * @param ranges the allowed values other than NULL, ascending and disjoint
 */
public record Domain(int column, List<Range> ranges, boolean nullAllowed) implements Serializable {
  /** The values from {@code low} to {@code high}, both included; null leaves that end open. */
  public record Range(@Nullable Object low, @Nullable Object high) implements Serializable {}

  /** Whether some value from {@code min} to {@code max} is allowed; null is an unknown end. */
  public boolean overlaps(@Nullable Object min, @Nullable Object max) {
    for (Range range : ranges) {
      boolean above =
          min != null && range.high() != null && BoxedOrder.compare(min, range.high()) > 0;
      boolean below =
          max != null && range.low() != null && BoxedOrder.compare(max, range.low()) < 0;
      if (!above && !below) {
        return true;
      }
    }
    return false;
  }

  public boolean allows(@Nullable Object value) {
    return value == null ? nullAllowed : overlaps(value, value);
  }
}
