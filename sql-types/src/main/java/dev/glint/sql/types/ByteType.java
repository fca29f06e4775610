package dev.glint.sql.types;

/** An 8-bit signed integer. */
public final class ByteType extends NumericType {
  private static final long serialVersionUID = 1;
  static final ByteType INSTANCE = new ByteType();

  private ByteType() {}

  @Override
  public String simpleString() {
    return "tinyint";
  }

  @Override
  public String typeName() {
    return "byte";
  }

  @Override
  public int defaultSize() {
    return 1;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
