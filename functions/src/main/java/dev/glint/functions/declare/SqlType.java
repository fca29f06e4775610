package dev.glint.functions.declare;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.io.Serializable;

/** A type without parameters, together with the Java class of its boxed values. */
public record SqlType<T>(DataType type, Class<T> boxed) implements Serializable {
  public static final SqlType<Boolean> BOOLEAN =
      new SqlType<>(DataTypes.BooleanType, Boolean.class);
  public static final SqlType<Integer> INT = new SqlType<>(DataTypes.IntegerType, Integer.class);
  public static final SqlType<Long> BIGINT = new SqlType<>(DataTypes.LongType, Long.class);
  public static final SqlType<Double> DOUBLE = new SqlType<>(DataTypes.DoubleType, Double.class);
  public static final SqlType<String> STRING = new SqlType<>(DataTypes.StringType, String.class);
  public static final SqlType<byte[]> BINARY = new SqlType<>(DataTypes.BinaryType, byte[].class);
  public static final SqlType<Integer> DATE = new SqlType<>(DataTypes.DateType, Integer.class);
  public static final SqlType<Long> TIMESTAMP = new SqlType<>(DataTypes.TimestampType, Long.class);

  T of(Object value) {
    return boxed.cast(value);
  }
}
