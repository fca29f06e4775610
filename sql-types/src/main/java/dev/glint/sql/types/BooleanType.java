package dev.glint.sql.types;

/** True or false. */
public final class BooleanType extends DataType {
  private static final long serialVersionUID = 1;
  static final BooleanType INSTANCE = new BooleanType();

  private BooleanType() {}

  @Override
  public String simpleString() {
    return "boolean";
  }

  @Override
  public int defaultSize() {
    return 1;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
