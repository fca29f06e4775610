package dev.glint.sql.types;

/** A 16-bit signed integer. */
public final class ShortType extends NumericType {
  private static final long serialVersionUID = 1;
  static final ShortType INSTANCE = new ShortType();

  private ShortType() {}

  @Override
  public String simpleString() {
    return "smallint";
  }

  @Override
  public String typeName() {
    return "short";
  }

  @Override
  public int defaultSize() {
    return 2;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
