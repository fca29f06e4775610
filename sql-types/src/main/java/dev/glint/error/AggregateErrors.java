package dev.glint.error;

/** Errors in the arguments and clauses of statistical, ordered and window functions. */
public final class AggregateErrors {
  private AggregateErrors() {}

  public static SqlError nullArgument(String function, String parameter) {
    return CallErrors.mismatch(
        "UNEXPECTED_NULL", "The " + parameter + " of `" + function + "` cannot be NULL.");
  }

  /** {@code range} completes "must be". */
  public static SqlError outOfRange(String function, String parameter, String range) {
    return CallErrors.mismatch(
        "VALUE_OUT_OF_RANGE", "The " + parameter + " of `" + function + "` must be " + range + ".");
  }

  /** {@code problem} completes a sentence that begins with the function's name. */
  public static SqlError withinGroup(String subclass, String function, String problem) {
    return SqlError.analysis(
        "INVALID_WITHIN_GROUP_EXPRESSION." + subclass,
        "42K0K",
        "`" + function + "` " + problem + ".");
  }

  public static SqlError orderedWindow(String function) {
    return SqlError.analysis(
        "INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC",
        "42601",
        "`" + function + "` orders its own values, so its window cannot have ORDER BY.");
  }

  public static SqlError invalidBitmapPosition(long position, int bits) {
    return SqlError.execution(
        "INVALID_BITMAP_POSITION",
        "22003",
        "A bitmap has the positions from 0 to " + (bits - 1) + ", and not " + position + ".");
  }

  public static SqlError negativeFrequency(long frequency) {
    return SqlError.execution(
        "NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION",
        "22003",
        "A frequency of `percentile` cannot be negative, and one is " + frequency + ".");
  }

  public static SqlError negativeCounter(String value) {
    return SqlError.execution(
        "COUNTER_DIFF_NEGATIVE_COUNTER_VALUE",
        "22003",
        "`counter_diff` needs a counter of 0 or more, not " + value + ".");
  }

  public static SqlError counterStartDecreased() {
    return SqlError.execution(
        "COUNTER_DIFF_START_TIME_DECREASED",
        "22023",
        "The start time that `counter_diff` was given goes back from one row to the next.");
  }
}
