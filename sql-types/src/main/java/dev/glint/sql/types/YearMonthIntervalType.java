package dev.glint.sql.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A signed number of months, written with the fields from a start field to an end field. */
public final class YearMonthIntervalType extends DataType {
  public static final byte YEAR = 0;
  public static final byte MONTH = 1;

  private static final long serialVersionUID = 1;
  private static final List<String> FIELDS = List.of("year", "month");
  private final byte startField;
  private final byte endField;

  public YearMonthIntervalType(byte startField, byte endField) {
    if (startField < 0 || startField > endField || endField >= FIELDS.size()) {
      throw new IllegalArgumentException(
          "No interval runs from field " + startField + " to field " + endField);
    }
    this.startField = startField;
    this.endField = endField;
  }

  // Spark's constants are methods when they are read from Java.

  public static byte YEAR() {
    return YEAR;
  }

  public static byte MONTH() {
    return MONTH;
  }

  public byte startField() {
    return startField;
  }

  public byte endField() {
    return endField;
  }

  @Override
  public String simpleString() {
    return "interval "
        + FIELDS.get(startField)
        + (startField == endField ? "" : " to " + FIELDS.get(endField));
  }

  @Override
  public int defaultSize() {
    return 4;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof YearMonthIntervalType that
        && startField == that.startField
        && endField == that.endField;
  }

  @Override
  public int hashCode() {
    return startField * 4 + endField;
  }

  @Override
  public String toString() {
    return "YearMonthIntervalType(" + startField + "," + endField + ")";
  }

  /** The type of all fields. */
  public static YearMonthIntervalType apply() {
    return apply(YEAR, MONTH);
  }

  /** The type of one field. */
  public static YearMonthIntervalType apply(byte field) {
    return apply(field, field);
  }

  /** The type of the fields from one to another. */
  public static YearMonthIntervalType apply(byte startField, byte endField) {
    return new YearMonthIntervalType(startField, endField);
  }
}
