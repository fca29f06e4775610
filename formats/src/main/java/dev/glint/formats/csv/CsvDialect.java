package dev.glint.formats.csv;

import dev.glint.error.FileErrors;
import dev.glint.execution.text.CsvQuoting;
import dev.glint.execution.text.Options;
import java.io.Serializable;
import java.util.List;

/**
 * How a file's bytes divide into records and fields.
 *
 * @param escapeFirst whether the escape is tried before the reading in which only doubling counts
 * @param lineEnd the one character that ends a record, or {@link #NONE} for LF, CRLF and CR
 * @param crlf whether the file's lines end with CRLF, which inside quotes then stands for LF
 */
record CsvDialect(
    String separator,
    CsvQuoting quoting,
    boolean escapeFirst,
    int comment,
    LineBreaks lineBreaks,
    int lineEnd,
    boolean crlf,
    boolean trimsLeading,
    boolean trimsTrailing)
    implements Serializable {
  static final int NONE = CsvQuoting.NONE;

  /** Whether a quoted field may hold line breaks. */
  enum LineBreaks {
    NEVER,
    /** If a quote closes it, and the lines up to there are not rows of their own. */
    WELL_FORMED,
    ALWAYS
  }

  /**
   * The dialect that the options ask for, with Spark's defaults or, if {@code automatic}, a
   * spreadsheet's.
   */
  static CsvDialect of(Options options, boolean automatic) {
    for (String key : List.of("quote", "escape", "charToEscapeQuoteEscaping")) {
      asciiCharacter(options, key);
    }
    return new CsvDialect(
        separator(options),
        CsvQuoting.of(options),
        !automatic || options.get("escape") != null,
        asciiCharacter(options, "comment"),
        options.get("multiLine") == null
            ? LineBreaks.WELL_FORMED
            : options.flag("multiLine", true) ? LineBreaks.ALWAYS : LineBreaks.NEVER,
        options.text("lineSep", "").equals("\r\n") ? NONE : asciiCharacter(options, "lineSep"),
        false,
        options.flag("ignoreLeadingWhiteSpace", automatic),
        options.flag("ignoreTrailingWhiteSpace", automatic));
  }

  static boolean namesSeparator(Options options) {
    return options.get("sep") != null || options.get("delimiter") != null;
  }

  int quote() {
    return quoting.quote();
  }

  CsvDialect withSeparator(String other) {
    return with(other, crlf);
  }

  CsvDialect withCrlf(boolean other) {
    return with(separator, other);
  }

  private CsvDialect with(String otherSeparator, boolean otherCrlf) {
    return new CsvDialect(
        otherSeparator,
        quoting,
        escapeFirst,
        comment,
        lineBreaks,
        lineEnd,
        otherCrlf,
        trimsLeading,
        trimsTrailing);
  }

  private static String separator(Options options) {
    String separator = options.separator();
    if (separator.contains("\n") || separator.contains("\r")) {
      throw FileErrors.invalidOption("sep", separator, "text without a line break");
    }
    return separator;
  }

  private static int asciiCharacter(Options options, String key) {
    int character = CsvQuoting.character(options, key, NONE);
    if (character > 127 && character != NONE) {
      throw FileErrors.invalidOption(key, options.text(key, ""), "one ASCII character");
    }
    return character;
  }
}
