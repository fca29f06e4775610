package dev.glint.sql.types;

/** A 32-bit signed integer. */
public final class IntegerType extends NumericType {
  private static final long serialVersionUID = 1;
  static final IntegerType INSTANCE = new IntegerType();

  private IntegerType() {}

  @Override
  public String simpleString() {
    return "int";
  }

  @Override
  public String typeName() {
    return "integer";
  }

  @Override
  public int defaultSize() {
    return 4;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
