package dev.glint.error;

/** Errors in the operators of pipe syntax. */
public final class PipeErrors {
  private PipeErrors() {}

  public static SqlError aggregateIn(String operator) {
    return SqlError.analysis(
        "PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION",
        "0A000",
        "|> " + operator + " takes no aggregate. Use |> AGGREGATE.");
  }

  public static SqlError noAggregate(String value) {
    return SqlError.analysis(
        "PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION",
        "0A000",
        value + " holds no aggregate. The keys of GROUP BY are in the result already.");
  }

  public static SqlError notInAggregate(String what) {
    return SqlError.parse(
        "UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE",
        "0A000",
        "|> AGGREGATE does not take " + what + ". Use |> SELECT.");
  }

  public static SqlError windowsInWhere() {
    return SqlError.parse(
        "NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE.WINDOW_CLAUSE",
        "42601",
        "|> WHERE takes no WINDOW clause. Compute the value with |> EXTEND first.");
  }

  public static SqlError pivotWithUnpivot() {
    return SqlError.parse(
        "NOT_ALLOWED_IN_FROM.UNPIVOT_WITH_PIVOT",
        "42601",
        "PIVOT and UNPIVOT each need their own |>.");
  }
}
