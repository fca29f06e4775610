package dev.glint.formats.csv;

import dev.glint.error.FileErrors;
import dev.glint.execution.text.Options;
import java.io.Serializable;
import java.util.List;

/**
 * How a file's bytes divide into records and fields.
 *
 * @param quote the quote character, or {@link #NONE}
 * @param escape what puts a quote inside quotes besides doubling it, or {@link #NONE}
 * @param escapeFirst whether the escape is tried before the reading in which only doubling counts
 * @param multiLine whether a quoted field may hold line breaks
 * @param lineEnd the one character that ends a record, or {@link #NONE} for LF, CRLF and CR
 * @param skipsBlankRows whether a row of empty fields is no record, as an empty line never is
 */
record Dialect(
    String separator,
    int quote,
    int escape,
    boolean escapeFirst,
    int comment,
    boolean multiLine,
    int lineEnd,
    boolean trimsLeading,
    boolean trimsTrailing,
    boolean skipsBlankRows)
    implements Serializable {
  /** Equal to no byte. */
  static final int NONE = 256;

  /**
   * The dialect that the options ask for, with Spark's defaults or, if {@code automatic}, a
   * spreadsheet's.
   */
  static Dialect of(Options options, boolean automatic) {
    String lineEnd = options.text("lineSep", "\n");
    return new Dialect(
        separator(options),
        character(options, "quote", '"'),
        character(options, "escape", '\\'),
        !automatic || options.get("escape") != null,
        character(options, "comment", NONE),
        options.flag("multiLine", true),
        List.of("\n", "\r\n", "\r").contains(lineEnd) ? NONE : character(options, "lineSep", NONE),
        options.flag("ignoreLeadingWhiteSpace", automatic),
        options.flag("ignoreTrailingWhiteSpace", automatic),
        automatic);
  }

  static boolean namesSeparator(Options options) {
    return options.get("sep") != null || options.get("delimiter") != null;
  }

  Dialect withSeparator(String other) {
    return new Dialect(
        other,
        quote,
        escape,
        escapeFirst,
        comment,
        multiLine,
        lineEnd,
        trimsLeading,
        trimsTrailing,
        skipsBlankRows);
  }

  private static String separator(Options options) {
    String separator = options.separator();
    if (separator.contains("\n") || separator.contains("\r")) {
      throw FileErrors.invalidOption("sep", separator, "text without a line break");
    }
    return separator;
  }

  private static int character(Options options, String key, int otherwise) {
    String value = options.get(key);
    if (value == null) {
      return otherwise;
    }
    if (value.isEmpty() || value.equals("\0")) {
      return NONE;
    }
    if (value.length() > 1 || value.charAt(0) > 127) {
      throw FileErrors.invalidOption(key, value, "one ASCII character");
    }
    return value.charAt(0);
  }
}
