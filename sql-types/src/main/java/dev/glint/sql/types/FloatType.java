package dev.glint.sql.types;

/** A 32-bit IEEE 754 number. */
public final class FloatType extends NumericType {
  private static final long serialVersionUID = 1;
  static final FloatType INSTANCE = new FloatType();

  private FloatType() {}

  @Override
  public String simpleString() {
    return "float";
  }

  @Override
  public int defaultSize() {
    return 4;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
