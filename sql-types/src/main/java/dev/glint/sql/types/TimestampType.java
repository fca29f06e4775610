package dev.glint.sql.types;

/** An instant with microsecond precision, shown in the session time zone. */
public final class TimestampType extends DataType {
  private static final long serialVersionUID = 1;
  static final TimestampType INSTANCE = new TimestampType();

  private TimestampType() {}

  @Override
  public String simpleString() {
    return "timestamp";
  }

  @Override
  public int defaultSize() {
    return 8;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
