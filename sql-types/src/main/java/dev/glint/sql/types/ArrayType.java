package dev.glint.sql.types;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sequence of values of one type. */
public final class ArrayType extends DataType {
  private static final long serialVersionUID = 1;
  private final DataType elementType;
  private final boolean containsNull;

  public ArrayType(DataType elementType, boolean containsNull) {
    this.elementType = elementType;
    this.containsNull = containsNull;
  }

  public DataType elementType() {
    return elementType;
  }

  /** Whether an element may be NULL. */
  public boolean containsNull() {
    return containsNull;
  }

  @Override
  public String simpleString() {
    return "array<" + elementType.simpleString() + ">";
  }

  @Override
  public String typeName() {
    return "array";
  }

  @Override
  public String sql() {
    return "ARRAY<" + elementType.sql() + ">";
  }

  @Override
  public int defaultSize() {
    return elementType.defaultSize();
  }

  public static ArrayType apply(DataType elementType) {
    return new ArrayType(elementType, true);
  }

  public static ArrayType apply(DataType elementType, boolean containsNull) {
    return new ArrayType(elementType, containsNull);
  }

  @Override
  public ArrayType asNullable() {
    return new ArrayType(elementType.asNullable(), true);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArrayType that
        && elementType.equals(that.elementType)
        && containsNull == that.containsNull;
  }

  @Override
  public int hashCode() {
    return Objects.hash(elementType, containsNull);
  }

  @Override
  public String toString() {
    return "ArrayType(" + elementType + "," + containsNull + ")";
  }
}
