package dev.glint.sql.types;

/** A 64-bit IEEE 754 number. */
public final class DoubleType extends NumericType {
  private static final long serialVersionUID = 1;
  static final DoubleType INSTANCE = new DoubleType();

  private DoubleType() {}

  @Override
  public String simpleString() {
    return "double";
  }

  @Override
  public int defaultSize() {
    return 8;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
