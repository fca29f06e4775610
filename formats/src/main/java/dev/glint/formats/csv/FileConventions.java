package dev.glint.formats.csv;

import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import java.util.HashSet;
import java.util.Set;

/**
 * How one file writes its numbers and dates. A column that can be read in two ways follows the
 * options, or else the file's other columns, or else its separator; never another file.
 */
final class FileConventions {
  private final CsvFileScan file;
  private final CsvTypeInference guesser;
  private final Set<ValueSpelling> named;
  private final Set<ValueSpelling> proven = new HashSet<>();
  private final String location;

  FileConventions(
      CsvFileScan file, CsvTypeInference guesser, Set<ValueSpelling> named, String location) {
    this.file = file;
    this.guesser = guesser;
    this.named = named;
    this.location = location;
    for (ColumnGuess guess : file.columns()) {
      int possible = guesser.possible(guess);
      if (guess.hasValues && possible != 0 && guesser.rival(possible) < 0) {
        proven.add(guesser.best(possible).spelling());
      }
    }
  }

  /**
   * The formats that remain for a column after the file's conventions have resolved ambiguous
   * values.
   */
  int settle(ColumnGuess guess, String name) {
    int possible = guesser.possible(guess);
    if (possible == 0 || guess.doubtful == null || guesser.rival(possible) < 0) {
      return possible;
    }
    ValueSpelling first = guesser.best(possible).spelling();
    ValueSpelling rival = guesser.format(guesser.rival(possible)).spelling();
    Set<ValueSpelling> evidence = named.contains(first) || named.contains(rival) ? named : proven;
    if (evidence.contains(first) != evidence.contains(rival)) {
      return guesser.without(possible, evidence.contains(first) ? rival : first);
    }
    if (first == ValueSpelling.DAY_FIRST) {
      throw ambiguous(
          "every date of the column `"
              + name
              + "`, such as "
              + guess.doubtful
              + ", can have its day or its month first",
          "dateFormat",
          "'d/M/yyyy'",
          "'M/d/yyyy'");
    }
    if (suggestsDecimalPoint(guess.doubtful, guess)) {
      return guesser.without(possible, rival);
    }
    throw ambiguous(
        "every number of the column `"
            + name
            + "`, such as "
            + guess.doubtful
            + ", can have a decimal point or a decimal comma",
        "decimalSeparator",
        "'.'",
        "','");
  }

  /**
   * Where the comma is the decimal mark, programs separate with semicolons. But a price with three
   * decimals, such as €1.200, is as likely one with thousands.
   */
  private boolean suggestsDecimalPoint(String value, ColumnGuess guess) {
    String separator = file.layout().dialect().separator();
    return value.contains(",")
        ? separator.equals(",")
        : !separator.equals(";") && (guess.unit == null || guess.unit.equals(NumberUnit.PERCENT));
  }

  private SqlError ambiguous(String doubt, String option, String one, String other) {
    return TextFileErrors.ambiguous(
        file.layout().file().path(),
        doubt,
        location,
        option,
        option + " = " + one,
        option + " = " + other);
  }
}
