package dev.glint.sql.types;

/** A sequence of bytes. */
public final class BinaryType extends DataType {
  private static final long serialVersionUID = 1;
  static final BinaryType INSTANCE = new BinaryType();

  private BinaryType() {}

  @Override
  public String simpleString() {
    return "binary";
  }

  @Override
  public int defaultSize() {
    return 100;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
