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

  private Object readResolve() {
    return INSTANCE;
  }
}
