package dev.glint.sql.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A signed number of microseconds, written with the fields from a start field to an end field. */
public final class DayTimeIntervalType extends DataType {
  public static final byte DAY = 0;
  public static final byte HOUR = 1;
  public static final byte MINUTE = 2;
  public static final byte SECOND = 3;

  private static final long serialVersionUID = 1;
  private static final List<String> FIELDS = List.of("day", "hour", "minute", "second");
  private final byte startField;
  private final byte endField;

  public DayTimeIntervalType(byte startField, byte endField) {
    if (startField < 0 || startField > endField || endField >= FIELDS.size()) {
      throw new IllegalArgumentException(
          "No interval runs from field " + startField + " to field " + endField);
    }
    this.startField = startField;
    this.endField = endField;
  }

  // Spark's constants are methods when they are read from Java.

  public static byte DAY() {
    return DAY;
  }

  public static byte HOUR() {
    return HOUR;
  }

  public static byte MINUTE() {
    return MINUTE;
  }

  public static byte SECOND() {
    return SECOND;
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
    return 8;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DayTimeIntervalType that
        && startField == that.startField
        && endField == that.endField;
  }

  @Override
  public int hashCode() {
    return startField * 4 + endField;
  }

  @Override
  public String toString() {
    return "DayTimeIntervalType(" + startField + "," + endField + ")";
  }

  /** The type of all fields. */
  public static DayTimeIntervalType apply() {
    return apply(DAY, SECOND);
  }

  /** The type of one field. */
  public static DayTimeIntervalType apply(byte field) {
    return apply(field, field);
  }

  /** The type of the fields from one to another. */
  public static DayTimeIntervalType apply(byte startField, byte endField) {
    return new DayTimeIntervalType(startField, endField);
  }
}
