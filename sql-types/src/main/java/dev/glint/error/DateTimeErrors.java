package dev.glint.error;

import org.jspecify.annotations.Nullable;

/** Errors of dates, timestamps, intervals, zones and their patterns. */
public final class DateTimeErrors {
  private DateTimeErrors() {}

  /** {@code kind} is the part of the condition's name after the dot. */
  public static SqlError invalidInterval(String kind, String text, String reason) {
    return SqlError.execution(
        "INVALID_INTERVAL_FORMAT." + kind,
        "22006",
        "'" + text + "' is not a valid interval: " + reason + ".");
  }

  public static SqlError intervalOverflow() {
    return SqlError.execution(
        "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION",
        "22015",
        "The interval is too long for its type.");
  }

  public static SqlError intervalDividedByZero() {
    return SqlError.execution(
        "INTERVAL_DIVIDED_BY_ZERO",
        "22012",
        "An interval is divided by zero. Use try_divide to get NULL instead.");
  }

  /** {@code operation} is a verb phrase, such as "add 1 YEAR to ...". */
  public static SqlError overflow(String operation) {
    return SqlError.execution(
        "DATETIME_OVERFLOW", "22008", "Cannot " + operation + ": the result is out of range.");
  }

  public static SqlError fieldOutOfBounds(String detail) {
    return SqlError.execution(
        "DATETIME_FIELD_OUT_OF_BOUNDS.WITH_SUGGESTION", "22023", detail + ".");
  }

  public static SqlError invalidZone(String zone) {
    return SqlError.execution(
        "INVALID_TIMEZONE",
        "22009",
        "'"
            + zone
            + "' is not a time zone. Give a region, such as 'Europe/Paris', or an offset from -18:00 to +18:00.");
  }

  /** {@code kind} is the part of the condition's name after the dot. */
  public static SqlError invalidPattern(String kind, String pattern, String reason) {
    return SqlError.execution(
        "INVALID_DATETIME_PATTERN." + kind,
        "22007",
        "'" + pattern + "' is not a valid datetime pattern: " + reason + ".");
  }

  public static SqlError weekBasedPattern(String pattern, char letter) {
    return SqlError.execution(
        "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN",
        "42K0B",
        "The pattern '"
            + pattern
            + "' has the week-based letter '"
            + letter
            + "'. Use 'y' for the year, or extract() for weeks.");
  }

  public static SqlError cannotParse(String text, String pattern) {
    return SqlError.execution(
        "CANNOT_PARSE_TIMESTAMP",
        "22007",
        "'"
            + text
            + "' is not a date or time of the form '"
            + pattern
            + "'. Use try_to_timestamp or try_to_date to get NULL instead.");
  }

  public static SqlError timeAddedToDate() {
    return SqlError.execution(
        "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
        "22006",
        "Hours, minutes and seconds cannot be added to a date. Cast it to TIMESTAMP first.");
  }

  public static SqlError invalidField(String field, String type) {
    return SqlError.analysis(
        "INVALID_EXTRACT_FIELD",
        "42601",
        "A value of the type " + type + " has no field `" + field + "`.");
  }

  public static SqlError invalidDayOfWeek(String name) {
    return SqlError.execution(
        "ILLEGAL_DAY_OF_WEEK",
        "22009",
        "'" + name + "' is not a day of the week, such as 'MO', 'MON' or 'MONDAY'.");
  }

  public static SqlError fractionOfLeapSecond(String seconds) {
    return SqlError.execution(
        "INVALID_FRACTION_OF_SECOND",
        "22023",
        "A minute has at most 60 seconds, not " + seconds + ".");
  }

  public static SqlError notATimePattern(String pattern) {
    return SqlError.execution(
        "INVALID_PARAMETER_VALUE.PATTERN",
        "22023",
        "The pattern '" + pattern + "' asks for a date or a zone, which a TIME lacks.");
  }

  public static SqlError notATime(String text, @Nullable String pattern) {
    return SqlError.execution(
        "CANNOT_PARSE_TIME",
        "22010",
        "'"
            + text
            + "' is no time of day"
            + (pattern == null ? "" : " in the pattern '" + pattern + "'")
            + ". Use try_to_time to get NULL instead.");
  }

  public static SqlError invalidTimeUnit(String function, String unit) {
    return SqlError.execution(
        "INVALID_PARAMETER_VALUE.TIME_UNIT",
        "22023",
        "`"
            + function
            + "` takes HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND, not '"
            + unit
            + "'.");
  }
}
