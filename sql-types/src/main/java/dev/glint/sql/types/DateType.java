package dev.glint.sql.types;

/** A day of the proleptic Gregorian calendar, without a time zone. */
public final class DateType extends DataType {
  private static final long serialVersionUID = 1;
  static final DateType INSTANCE = new DateType();

  private DateType() {}

  @Override
  public String simpleString() {
    return "date";
  }

  @Override
  public int defaultSize() {
    return 4;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
