package dev.glint.sql.types;

import org.jspecify.annotations.Nullable;

/** Text of a bounded length. Queries see it as {@link StringType}. */
public final class VarcharType extends DataType {
  private static final long serialVersionUID = 1;
  private final int length;

  public VarcharType(int length) {
    this.length = length;
  }

  /** The length in characters. */
  public int length() {
    return length;
  }

  @Override
  public String simpleString() {
    return "varchar(" + length + ")";
  }

  @Override
  public int defaultSize() {
    return length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VarcharType that && length == that.length;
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
