package dev.glint.sql.types;

/** A 64-bit signed integer. */
public final class LongType extends NumericType {
  private static final long serialVersionUID = 1;
  static final LongType INSTANCE = new LongType();

  private LongType() {}

  @Override
  public String simpleString() {
    return "bigint";
  }

  @Override
  public String typeName() {
    return "long";
  }

  @Override
  public int defaultSize() {
    return 8;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
