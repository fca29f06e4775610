package dev.glint.sql.types;

/** Text, held as UTF-8 and compared byte by byte. */
public final class StringType extends DataType {
  private static final long serialVersionUID = 1;
  static final StringType INSTANCE = new StringType();

  private StringType() {}

  @Override
  public String simpleString() {
    return "string";
  }

  @Override
  public int defaultSize() {
    return 20;
  }

  private Object readResolve() {
    return INSTANCE;
  }
}
