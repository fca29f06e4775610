package dev.glint.sql.types;

import org.jspecify.annotations.Nullable;

/** Text padded with spaces to a fixed length. Queries see it as {@link StringType}. */
public final class CharType extends DataType {
  private static final long serialVersionUID = 1;
  private final int length;

  public CharType(int length) {
    this.length = length;
  }

  /** The length in characters. */
  public int length() {
    return length;
  }

  @Override
  public String simpleString() {
    return "char(" + length + ")";
  }

  @Override
  public int defaultSize() {
    return length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CharType that && length == that.length;
  }

  @Override
  public int hashCode() {
    return length;
  }

  @Override
  public String toString() {
    return "CharType(" + length + ")";
  }
}
