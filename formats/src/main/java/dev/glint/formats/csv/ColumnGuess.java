package dev.glint.formats.csv;

import dev.glint.execution.text.MissingValues;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the values of a column seen so far allow. */
final class ColumnGuess implements Serializable {
  private static final long serialVersionUID = 1;

  /** A bit for each of the {@link CsvTypeInference}'s formats that can read every value. */
  int possible = -1;

  /** The most digits of a whole number. */
  int digits;

  /** Whether there is a value other than the {@link MissingValues}. */
  boolean hasValues;

  /** A value that two possible formats read differently. */
  @Nullable String doubtful;

  /** The currency or percent sign of the numbers that have one. */
  @Nullable String unit;

  boolean hasSeveralUnits;
  boolean hasBareNumbers;

  /** Whether a value is a plus and as many digits as a telephone number has. */
  boolean hasPhoneNumbers;

  /** Whether some other value has a sign, which shows that a plus is one too. */
  boolean hasSigns;

  static ColumnGuess merged(List<ColumnGuess> guesses) {
    ColumnGuess all = new ColumnGuess();
    for (ColumnGuess guess : guesses) {
      all.merge(guess);
    }
    return all;
  }

  void addUnit(String other) {
    hasSeveralUnits |= unit != null && !unit.equals(other);
    unit = other;
  }

  /** Whether reading the values as numbers would lose a part of what they say. */
  boolean onlyLooksNumeric() {
    return hasSeveralUnits
        || (hasBareNumbers && NumberUnit.PERCENT.equals(unit))
        || (hasPhoneNumbers && !hasSigns);
  }

  void merge(ColumnGuess other) {
    possible &= other.possible;
    digits = Math.max(digits, other.digits);
    hasValues |= other.hasValues;
    doubtful = doubtful != null ? doubtful : other.doubtful;
    if (other.unit != null) {
      addUnit(other.unit);
    }
    hasSeveralUnits |= other.hasSeveralUnits;
    hasBareNumbers |= other.hasBareNumbers;
    hasPhoneNumbers |= other.hasPhoneNumbers;
    hasSigns |= other.hasSigns;
  }
}
