package dev.glint.sql.types;

import java.io.Serializable;
import java.util.Locale;

/** The type of a column. Types are immutable values; {@link DataTypes} makes them. */
public abstract class DataType implements Serializable {
  private static final long serialVersionUID = 1;

  DataType() {}

  /** The type as a schema prints it, such as {@code array<decimal(10,2)>}. */
  public abstract String simpleString();

  /** The type as the catalog prints it. */
  public String catalogString() {
    return simpleString();
  }

  /** The name of the type without its element types, such as {@code integer} or {@code array}. */
  public String typeName() {
    return simpleString();
  }

  /** The type as SQL text spells it. */
  public String sql() {
    return simpleString().toUpperCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return getClass().getSimpleName();
  }
}
