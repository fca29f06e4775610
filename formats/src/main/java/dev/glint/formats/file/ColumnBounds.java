package dev.glint.formats.file;

import dev.glint.execution.scan.Domain;
import dev.glint.execution.type.TypeOperators;
import dev.glint.types.Kind;
import org.jspecify.annotations.Nullable;

/**
 * What is certain of one column of a file. Values are boxed, and need not occur in it.
 *
 * @param min no value is below it; null if it is unknown
 * @param max no value but NaN is above it; null if it is unknown
 * @param nulls how many rows are NULL, or -1 if that is unknown
 */
public record ColumnBounds(@Nullable Object min, @Nullable Object max, long nulls) {
  public static final ColumnBounds UNKNOWN = new ColumnBounds(null, null, -1);

  /** Whether a domain could allow one of so many rows, or of an unknown number if that is -1. */
  public boolean mayMatch(Domain domain, long rows) {
    if (domain.nullAllowed() && nulls != 0) {
      return true;
    } else if (rows >= 0 && nulls == rows) {
      return false;
    } else if (!TypeOperators.of(domain.type()).comparesAsStored()) {
      return domain.overlaps(null, null);
    } else if (!Kind.of(domain.type()).isFloating()) {
      return domain.overlaps(min, max);
    }
    // No bound covers NaN, and a writer that let NaN into one bound spoiled the other too.
    return min == null || max == null || domain.overlaps(min, max) || domain.allows(Double.NaN);
  }
}
