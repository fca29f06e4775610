package dev.glint.error;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.LongType;

/** Errors that arise while rows are summed up. */
public final class AggregationErrors {
  private AggregationErrors() {}

  public static SqlError sumOverflow(DataType type) {
    String condition =
        type instanceof DecimalType || type instanceof LongType
            ? "ARITHMETIC_OVERFLOW"
            : "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION";
    return SqlError.execution(
        condition,
        condition.startsWith("INTERVAL") ? "22015" : "22003",
        "A sum does not fit the type " + type.sql() + ". Use `try_sum` to get NULL instead.");
  }

  public static SqlError averageOverflow(DataType type) {
    return SqlError.execution(
        "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
        "22003",
        "An average does not fit the type " + type.sql() + ". Use `try_avg` to get NULL instead.");
  }

  public static SqlError severalRowsInScalarSubquery() {
    return SqlError.execution(
        "SCALAR_SUBQUERY_TOO_MANY_ROWS",
        "21000",
        "A subquery that is used as a value returned more than one row.");
  }
}
