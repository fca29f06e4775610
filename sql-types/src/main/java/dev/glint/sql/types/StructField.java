package dev.glint.sql.types;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named, typed column of a table or field of a struct. */
public final class StructField implements Serializable {
  private static final long serialVersionUID = 1;
  private final String name;
  private final DataType dataType;
  private final boolean nullable;

  public StructField(String name, DataType dataType, boolean nullable) {
    this.name = name;
    this.dataType = dataType;
    this.nullable = nullable;
  }

  public String name() {
    return name;
  }

  public DataType dataType() {
    return dataType;
  }

  /** Whether the field may be NULL. */
  public boolean nullable() {
    return nullable;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StructField that
        && name.equals(that.name)
        && dataType.equals(that.dataType)
        && nullable == that.nullable;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, dataType, nullable);
  }

  @Override
  public String toString() {
    return "StructField(" + name + "," + dataType + "," + nullable + ")";
  }
}
