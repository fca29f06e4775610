package dev.glint.sql.types;

import org.jspecify.annotations.Nullable;

/** Text of a bounded length. Queries see it as {@link StringType}. */
public final class VarcharType extends DataType {
  private static final long serialVersionUID = 1;
  private final int length;
  private final StringType text;

  public VarcharType(int length) {
    this(length, StringType.INSTANCE);
  }

  /** With the collation of a type of strings. */
  public VarcharType(int length, StringType text) {
    this.length = length;
    this.text = text;
  }

  /** The type that queries see. */
  public StringType toStringType() {
    return text;
  }

  /** The length in characters. */
  public int length() {
    return length;
  }

  @Override
  public String simpleString() {
    return "varchar(" + length + ")" + text.clause("collate");
  }

  @Override
  public String sql() {
    return "VARCHAR(" + length + ")" + text.clause("COLLATE");
  }

  @Override
  public int defaultSize() {
    return length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VarcharType that && length == that.length && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return length;
  }

  @Override
  public String toString() {
    return "VarcharType(" + length + ")";
  }
}
