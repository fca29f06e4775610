package dev.glint.execution.variant;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.TimeType;
import org.jspecify.annotations.Nullable;

/** What a value in a VARIANT is, whatever the width that it is stored in. */
public enum VariantTag {
  NULL,
  BOOLEAN,
  LONG,
  FLOAT,
  DOUBLE,
  DECIMAL,
  STRING,
  BINARY,
  DATE,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  UUID,
  ARRAY,
  OBJECT;

  public boolean isContainer() {
    return this == ARRAY || this == OBJECT;
  }

  /** The SQL type of such values, or null if no one type is theirs. */
  public @Nullable DataType type() {
    return switch (this) {
      case BOOLEAN -> DataTypes.BooleanType;
      case LONG -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case STRING -> DataTypes.StringType;
      case BINARY -> DataTypes.BinaryType;
      case DATE -> DataTypes.DateType;
      case TIME -> TimeType.apply();
      case TIMESTAMP -> DataTypes.TimestampType;
      case TIMESTAMP_NTZ -> DataTypes.TimestampNTZType;
      case NULL, DECIMAL, UUID, ARRAY, OBJECT -> null;
    };
  }
}
