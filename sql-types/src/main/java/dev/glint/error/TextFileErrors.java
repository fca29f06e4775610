package dev.glint.error;

import java.util.List;

/** Errors about the contents of CSV, JSON and text files. Lines count from 1. */
public final class TextFileErrors {
  private static final String UNESCAPED_QUOTE =
      " has a quote inside quotes that is not escaped, and the option `unescapedQuoteHandling` is RAISE_ERROR.";

  private TextFileErrors() {}

  public static SqlError notInEncoding(String path, long line, String encoding) {
    return SqlError.execution(
        "FAILED_READ_FILE.MALFORMED_CHARACTER_CODING",
        "KD001",
        place(path, line)
            + " has bytes that are not "
            + encoding
            + ". Name the file's encoding with the option `encoding`, as in "
            + remedy(path, "encoding = 'windows-1252'")
            + ".");
  }

  public static SqlError malformed(String path, long line, String problem) {
    return SqlError.execution(
        "MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION",
        "22023",
        place(path, line)
            + " "
            + problem
            + ". Set the option `mode` to PERMISSIVE or DROPMALFORMED to read on, as in "
            + remedy(path, "mode = 'PERMISSIVE'")
            + ".");
  }

  public static SqlError cutShort(String path, long line) {
    return SqlError.execution(
        "FAILED_READ_FILE.NO_HINT",
        "KD001",
        "The file " + path + " ends at line " + line + ", inside an array that is not closed.");
  }

  /** A record passes a limit, which {@code limit} names. */
  public static SqlError recordExceeds(String path, long line, String limit) {
    return GeneralErrors.limitExceeded("The record at line " + line + " of " + path, limit);
  }

  public static SqlError unescapedQuote(String path, long line) {
    return SqlError.execution(
        "FAILED_READ_FILE.NO_HINT", "KD001", place(path, line) + UNESCAPED_QUOTE);
  }

  /** The same, for a line that is a value and not in a file. */
  public static SqlError unescapedQuote() {
    return SqlError.execution("MALFORMED_CSV_RECORD", "KD000", "A line of CSV" + UNESCAPED_QUOTE);
  }

  public static SqlError recordTooLong(String path, long line, long limit) {
    return recordExceeds(path, line, (limit >> 20) + " MB");
  }

  /**
   * A file of the table at {@code location} can be read in two ways, and {@code option} chooses.
   * The choices are options as SQL writes them.
   */
  public static SqlError ambiguous(
      String path, String doubt, String location, String option, String one, String other) {
    return SqlError.analysis(
        "UNABLE_TO_INFER_SCHEMA",
        "42KD9",
        "In "
            + path
            + ", "
            + doubt
            + ". Set the option `"
            + option
            + "`, as in "
            + remedy(location, one)
            + " or WITH ("
            + other
            + ").");
  }

  public static SqlError otherHeader(String path, List<String> found, List<String> expected) {
    return SqlError.analysis(
        "INCOMPATIBLE_CSV_HEADER",
        "42KD9",
        "The columns of " + path + " are " + found + ", not " + expected + ".");
  }

  public static SqlError unsupportedCompression(String path, String codec) {
    return GeneralErrors.unsupported("the " + codec + " compression of " + path);
  }

  private static String remedy(String location, String options) {
    return "FROM '"
        + location.replace("\\", "\\\\").replace("'", "\\'")
        + "' WITH ("
        + options
        + ")";
  }

  private static String place(String path, long line) {
    return "Line " + line + " of " + path;
  }
}
