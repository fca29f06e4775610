package dev.glint.formats.jdbc;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import java.io.Serializable;
import java.sql.Types;

/**
 * What a dialect makes of a column's type.
 *
 * @param code what it holds, in {@link Types}, where the driver's code may mislead; for an array,
 *     what its elements hold
 */
record RemoteType(int code, DataType type, Pushdown pushdown) implements Serializable {
  /** The code of text that a statement gives as its bytes in UTF-8. */
  static final int UTF8_BYTES = Integer.MIN_VALUE;

  /** The conditions for which the database finds at least the rows that Glint would. */
  enum Pushdown {
    NOTHING,
    /** Only IS NULL and IS NOT NULL. */
    NULLS,
    /** Comparisons, but not IS NULL: some values that are stored are read as NULL. */
    VALUES,
    ALL;

    boolean nulls() {
      return this == NULLS || this == ALL;
    }

    boolean comparisons() {
      return this == VALUES || this == ALL;
    }
  }

  /** Values that the database compares as Glint does. */
  static RemoteType comparable(int code, DataType type) {
    return new RemoteType(code, type, Pushdown.ALL);
  }

  /** Values that the database may compare in another way. */
  static RemoteType opaque(int code, DataType type) {
    return new RemoteType(code, type, Pushdown.NULLS);
  }

  /** Of more than 38 digits, those before the point are kept first, as in Spark. */
  static RemoteType decimal(int precision, int scale) {
    if (precision <= 0) {
      return opaque(Types.DECIMAL, DecimalType.SYSTEM_DEFAULT());
    }
    int fraction = Math.max(scale, 0);
    int digits = Math.max(precision - scale, 0) + fraction;
    int excess = digits - DecimalType.MAX_PRECISION;
    return excess <= 0
        ? comparable(Types.DECIMAL, new DecimalType(digits, fraction))
        : opaque(
            Types.DECIMAL,
            new DecimalType(DecimalType.MAX_PRECISION, Math.max(fraction - excess, 0)));
  }
}
