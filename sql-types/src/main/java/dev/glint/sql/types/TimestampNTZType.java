package dev.glint.sql.types;

/** A date and a time of day with microsecond precision, in no time zone. */
public final class TimestampNTZType extends DataType {
  private static final long serialVersionUID = 1;
  static final TimestampNTZType INSTANCE = new TimestampNTZType();

  private TimestampNTZType() {}

  @Override
  public String simpleString() {
    return "timestamp_ntz";
  }

  @Override
  public int defaultSize() {
    return 8;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
