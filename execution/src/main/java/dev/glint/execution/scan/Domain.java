package dev.glint.execution.scan;

import dev.glint.execution.type.TypeOperators;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A superset of the values that one column has in the wanted rows. Values are boxed, and ordered by
 * the {@link TypeOperators} of {@code type}.
 *
 * @param column the position in the source's schema
 * @param ranges the allowed values other than NULL, ascending and disjoint
 */
public record Domain(int column, DataType type, List<Range> ranges, boolean nullAllowed)
    implements Serializable {
  /** The values from {@code low} to {@code high}, both included; null leaves that end open. */
  public record Range(@Nullable Object low, @Nullable Object high) implements Serializable {}

  /** Whether some value from {@code min} to {@code max} is allowed; null is an unknown end. */
  public boolean overlaps(@Nullable Object min, @Nullable Object max) {
    TypeOperators operators = TypeOperators.of(type);
    for (Range range : ranges) {
      boolean above =
          min != null && range.high() != null && operators.compareBoxed(min, range.high()) > 0;
      boolean below =
          max != null && range.low() != null && operators.compareBoxed(max, range.low()) < 0;
      if (!above && !below) {
        return true;
      }
    }
    return false;
  }

  /** The same values, for the column at another position. */
  public Domain at(int position) {
    return new Domain(position, type, ranges, nullAllowed);
  }

  public boolean allows(@Nullable Object value) {
    return value == null ? nullAllowed : overlaps(value, value);
  }
}
