package dev.glint.error;

import java.util.List;

/** Errors about the contents of CSV, JSON and text files. Lines count from 1. */
public final class TextFileErrors {
  private TextFileErrors() {}

  public static SqlError notInEncoding(String path, long line, String encoding) {
    return SqlError.execution(
        "FAILED_READ_FILE.MALFORMED_CHARACTER_CODING",
        "KD001",
        place(path, line)
            + " has bytes that are not "
            + encoding
            + ". Name the file's encoding with the option `encoding`, such as windows-1252.");
  }

  public static SqlError malformed(String path, long line, String problem) {
    return SqlError.execution(
        "MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION",
        "22023",
        place(path, line)
            + " "
            + problem
            + ". Set the option `mode` to PERMISSIVE or DROPMALFORMED to read on.");
  }

  public static SqlError cutShort(String path, long line) {
    return SqlError.execution(
        "FAILED_READ_FILE.NO_HINT",
        "KD001",
        "The file " + path + " ends at line " + line + ", inside an array that is not closed.");
  }

  public static SqlError recordTooLong(String path, long line, long limit) {
    return GeneralErrors.limitExceeded(
        "The record at line " + line + " of " + path, (limit >> 20) + " MB");
  }

  /** The file can be read in two ways, and {@code option} chooses. */
  public static SqlError ambiguous(String location, String doubt, String option, String choices) {
    return SqlError.analysis(
        "UNABLE_TO_INFER_SCHEMA",
        "42KD9",
        "In " + location + ", " + doubt + ". Set the option `" + option + "` to " + choices + ".");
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

  private static String place(String path, long line) {
    return "Line " + line + " of " + path;
  }
}
