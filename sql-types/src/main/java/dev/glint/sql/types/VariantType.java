package dev.glint.sql.types;

/** A value that carries its own type: a scalar, or an array or object of other such values. */
public final class VariantType extends DataType {
  private static final long serialVersionUID = 1;

  static final VariantType INSTANCE = new VariantType();

  private VariantType() {}

  @Override
  public String simpleString() {
    return "variant";
  }

  @Override
  public int defaultSize() {
    return 2048;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
