package dev.glint.execution.expression;

import dev.glint.execution.vector.ConstantVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A constant, boxed as {@link Kind} describes. */
public record Literal(@Nullable Object value, DataType type) implements Leaf {
  public static final Literal TRUE = new Literal(true, DataTypes.BooleanType);
  public static final Literal FALSE = new Literal(false, DataTypes.BooleanType);

  public static Literal of(int value) {
    return new Literal(value, DataTypes.IntegerType);
  }

  public static Literal of(long value) {
    return new Literal(value, DataTypes.LongType);
  }

  public static Literal of(double value) {
    return new Literal(value, DataTypes.DoubleType);
  }

  public static Literal of(String value) {
    return new Literal(value, DataTypes.StringType);
  }

  public static Literal ofNull(DataType type) {
    return new Literal(null, type);
  }

  /** A boxed value of an {@link Layout#isInteger integer layout}, as a vector holds it. */
  public static long stored(Object value, DataType type) {
    if (value instanceof BigDecimal decimal) {
      return decimal.setScale(((DecimalType) type).scale()).unscaledValue().longValueExact();
    }
    return value instanceof Boolean truth ? (truth ? 1 : 0) : ((Number) value).longValue();
  }

  @Override
  public boolean nullable() {
    return value == null;
  }

  @Override
  public boolean foldable() {
    return true;
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    ConstantVector vector = new ConstantVector(type, value, binder.arena());
    return batch -> vector.resize(batch.size());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Literal that
        && type.equals(that.type)
        && Objects.deepEquals(value, that.value);
  }

  @Override
  public int hashCode() {
    return value instanceof byte[] bytes ? Arrays.hashCode(bytes) : Objects.hashCode(value);
  }

  @Override
  public String toString() {
    if (value == null) {
      return "NULL";
    }
    if (value instanceof String text) {
      return "'" + text + "'";
    }
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    return Kind.of(type) == Kind.DATE
        ? LocalDate.ofEpochDay((Integer) value).toString()
        : value.toString();
  }
}
