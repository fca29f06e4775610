package dev.glint.sql.types;

/** The type of the untyped NULL literal; it has no other value. */
public final class NullType extends DataType {
  private static final long serialVersionUID = 1;
  static final NullType INSTANCE = new NullType();

  private NullType() {}

  @Override
  public String simpleString() {
    return "void";
  }

  @Override
  public int defaultSize() {
    return 1;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
