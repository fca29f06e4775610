package dev.glint.formats.csv;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the values of a column seen so far allow. */
final class ColumnGuess implements Serializable {
  private static final long serialVersionUID = 1;

  /** A bit for each of the {@link Guesser}'s formats that can read every value. */
  int possible = -1;

  /** The most digits of a whole number. */
  int digits;

  boolean hasValues;

  /** A value that two possible formats read differently. */
  @Nullable String doubtful;

  void merge(ColumnGuess other) {
    possible &= other.possible;
    digits = Math.max(digits, other.digits);
    hasValues |= other.hasValues;
    doubtful = doubtful != null ? doubtful : other.doubtful;
  }
}
