package dev.glint.error;

/** Errors of casts and of arithmetic on numbers. */
public final class ValueErrors {
  private static final String ANSI_SETTING = "\"spark.sql.ansi.enabled\"";
  private static final String OR_NULL = " to get NULL instead.";

  private ValueErrors() {}

  /** {@code value} is spelled as a SQL literal, and the types as SQL spells them. */
  public static SqlError invalidCastInput(String value, String from, String to) {
    return SqlError.execution(
            "CAST_INVALID_INPUT",
            "22018",
            "The "
                + from
                + " value "
                + value
                + " is not a valid "
                + to
                + ". Use try_cast"
                + OR_NULL)
        .with("expression", value)
        .with("sourceType", '"' + from + '"')
        .with("targetType", '"' + to + '"');
  }

  public static SqlError castOverflow(String value, String from, String to) {
    return SqlError.execution(
            "CAST_OVERFLOW",
            "22003",
            "The "
                + from
                + " value "
                + value
                + " does not fit in "
                + to
                + ". Use try_cast"
                + OR_NULL)
        .with("value", value)
        .with("sourceType", '"' + from + '"')
        .with("targetType", '"' + to + '"');
  }

  public static SqlError decimalOutOfRange(String value, int precision, int scale) {
    return outOfRange(value, "DECIMAL(" + precision + "," + scale + ")");
  }

  public static SqlError outOfRange(String value, String type) {
    return SqlError.execution(
        "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
        "22003",
        value + " does not fit in " + type + ".");
  }

  public static SqlError tooManyDigits(String value) {
    return SqlError.execution(
        "NUMERIC_OUT_OF_SUPPORTED_RANGE",
        "22003",
        value + " has more than 38 digits before the point, so no decimal can hold it.");
  }

  public static SqlError precisionTooLarge(int precision) {
    return SqlError.analysis(
        "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION",
        "22003",
        "A decimal has at most 38 digits, not " + precision + ".");
  }

  /** {@code operation} shows the operands, as in {@code 2147483647 + 1}. */
  public static SqlError overflow(String operation, String type) {
    return SqlError.execution(
        "ARITHMETIC_OVERFLOW",
        "22003",
        "The result of " + operation + " does not fit in " + type + ".");
  }

  /** Overflow of TINYINT or SMALLINT, for which Spark has a condition of its own. */
  public static SqlError narrowOverflow(String operation, String type) {
    return SqlError.execution(
        "BINARY_ARITHMETIC_OVERFLOW",
        "22003",
        "The result of " + operation + " does not fit in " + type + ".");
  }

  public static SqlError divideByZero() {
    return SqlError.execution(
            "DIVIDE_BY_ZERO", "22012", "The divisor is zero. Use try_divide" + OR_NULL)
        .with("config", ANSI_SETTING);
  }

  public static SqlError remainderByZero() {
    return SqlError.execution(
            "REMAINDER_BY_ZERO", "22012", "The divisor is zero. Use try_mod" + OR_NULL)
        .with("config", ANSI_SETTING);
  }

  public static SqlError notConstant(String function, String parameter, String type) {
    return SqlError.analysis(
        "NON_FOLDABLE_ARGUMENT",
        "42K08",
        "The `" + parameter + "` of `" + function + "` must be a constant " + type + ".");
  }

  /** {@code kind} is the part of the condition's name after the dot. */
  public static SqlError invalidParameter(String kind, String function, String reason) {
    return SqlError.execution(
        "INVALID_PARAMETER_VALUE." + kind, "22023", "In `" + function + "`, " + reason + ".");
  }
}
