package dev.glint.error;

/** Errors of the functions on strings, binary values, URLs and ciphers. */
public final class TextErrors {
  private TextErrors() {}

  public static SqlError escapeAtEnd(String pattern) {
    return SqlError.analysis(
        "INVALID_FORMAT.ESC_AT_THE_END",
        "42601",
        "The LIKE pattern '" + pattern + "' ends with its escape character.");
  }

  public static SqlError escapeInMiddle(String pattern, String following) {
    return SqlError.analysis(
        "INVALID_FORMAT.ESC_IN_THE_MIDDLE",
        "42601",
        "In the LIKE pattern '"
            + pattern
            + "' the escape character stands before '"
            + following
            + "'. It may only stand before _, % and itself.");
  }

  public static SqlError invalidEscape(String escape) {
    return SqlError.analysis(
        "INVALID_ESCAPE_CHAR",
        "42604",
        "The escape of LIKE must be one character, not '" + escape + "'.");
  }

  /** A value that a parameter does not take; {@code subclass} is Spark's name for the fault. */
  public static SqlError invalidParameter(String subclass, String function, String detail) {
    return SqlError.execution(
        "INVALID_PARAMETER_VALUE." + subclass, "22023", "`" + function + "` " + detail);
  }

  public static SqlError invalidReplacement(String replacement, String reason) {
    return SqlError.execution(
        "INVALID_REGEXP_REPLACE",
        "22023",
        "Cannot replace with '" + replacement + "': " + reason + ".");
  }

  public static SqlError malformedCoding(String function, String charset) {
    return SqlError.execution(
        "MALFORMED_CHARACTER_CODING",
        "22000",
        "`" + function + "` met a value that " + charset + " cannot represent.");
  }

  public static SqlError invalidUtf8(String hexadecimal) {
    return SqlError.execution(
        "INVALID_UTF8_STRING", "22029", "The bytes X'" + hexadecimal + "' are not valid UTF-8.");
  }

  public static SqlError invalidEncodedInput(String value, String format) {
    return SqlError.execution(
        "CONVERSION_INVALID_INPUT",
        "22018",
        "'" + value + "' is not valid " + format + ". try_to_binary gives NULL instead.");
  }

  /** A number format that is wrong in itself; {@code subclass} is Spark's name for the fault. */
  public static SqlError invalidNumberFormat(String subclass, String format, String detail) {
    return SqlError.analysis(
        "INVALID_FORMAT." + subclass, "42601", "The format '" + format + "' " + detail + ".");
  }

  public static SqlError numberMismatch(String input, String format) {
    return SqlError.execution(
        "INVALID_FORMAT.MISMATCH_INPUT",
        "42601",
        "'"
            + input
            + "' does not match the format '"
            + format
            + "'. try_to_number gives NULL instead.");
  }

  public static SqlError invalidUrl(String url) {
    return SqlError.execution(
        "INVALID_URL",
        "22P02",
        "'" + url + "' is not a valid URL. try_parse_url gives NULL instead.");
  }

  public static SqlError undecodableUrl(String url) {
    return SqlError.execution(
        "CANNOT_DECODE_URL",
        "22546",
        "'" + url + "' has a % that two hexadecimal digits do not follow.");
  }

  /** A use of AES that does not exist; {@code subclass} is Spark's name for it. */
  public static SqlError unsupportedCipher(String subclass, String detail) {
    return SqlError.execution("UNSUPPORTED_FEATURE." + subclass, "0A000", detail);
  }

  public static SqlError raisedByUser(String message) {
    return SqlError.execution("USER_RAISED_EXCEPTION", "P0001", message)
        .with("errorMessage", message);
  }
}
