package dev.glint.sql.types;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Pairs of a key and a value. Keys are distinct and never NULL. */
public final class MapType extends DataType {
  private static final long serialVersionUID = 1;
  private final DataType keyType;
  private final DataType valueType;
  private final boolean valueContainsNull;

  public MapType(DataType keyType, DataType valueType, boolean valueContainsNull) {
    this.keyType = keyType;
    this.valueType = valueType;
    this.valueContainsNull = valueContainsNull;
  }

  public DataType keyType() {
    return keyType;
  }

  public DataType valueType() {
    return valueType;
  }

  /** Whether a value may be NULL. */
  public boolean valueContainsNull() {
    return valueContainsNull;
  }

  @Override
  public String simpleString() {
    return "map<" + keyType.simpleString() + "," + valueType.simpleString() + ">";
  }

  @Override
  public String typeName() {
    return "map";
  }

  @Override
  public String sql() {
    return "MAP<" + keyType.sql() + ", " + valueType.sql() + ">";
  }

  @Override
  public int defaultSize() {
    return keyType.defaultSize() + valueType.defaultSize();
  }

  public static MapType apply(DataType keyType, DataType valueType) {
    return new MapType(keyType, valueType, true);
  }

  public static MapType apply(DataType keyType, DataType valueType, boolean valueContainsNull) {
    return new MapType(keyType, valueType, valueContainsNull);
  }

  @Override
  public MapType asNullable() {
    return new MapType(keyType.asNullable(), valueType.asNullable(), true);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MapType that
        && keyType.equals(that.keyType)
        && valueType.equals(that.valueType)
        && valueContainsNull == that.valueContainsNull;
  }

  @Override
  public int hashCode() {
    return Objects.hash(keyType, valueType, valueContainsNull);
  }

  @Override
  public String toString() {
    return "MapType(" + keyType + "," + valueType + "," + valueContainsNull + ")";
  }
}
