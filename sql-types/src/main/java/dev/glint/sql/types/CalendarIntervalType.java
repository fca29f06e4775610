package dev.glint.sql.types;

/** A span of months, days and microseconds. Such spans have no order. */
public final class CalendarIntervalType extends DataType {
  private static final long serialVersionUID = 1;
  static final CalendarIntervalType INSTANCE = new CalendarIntervalType();

  private CalendarIntervalType() {}

  @Override
  public String simpleString() {
    return "interval";
  }

  @Override
  public int defaultSize() {
    return 16;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
