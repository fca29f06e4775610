package dev.glint.encoder;

import static java.util.Objects.requireNonNull;

import dev.glint.error.DatasetErrors;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Decimals as {@link BigDecimal}, or when {@code whole} as {@link BigInteger}. Writing takes
 * either, and rounds half up.
 */
public record DecimalCodec(DecimalType type, boolean whole) implements ValueCodec<Object> {
  @Override
  public Object read(FlatVector vector, int row) {
    BigDecimal value = (BigDecimal) requireNonNull(vector.get(row));
    return whole ? value.toBigInteger() : value;
  }

  @Override
  public void write(Object value, FlatVector out) {
    if (!(value instanceof BigDecimal) && !(value instanceof BigInteger)) {
      throw DatasetErrors.wrongJavaType(value.getClass(), type.sql());
    }
    BigDecimal given =
        value instanceof BigInteger integer ? new BigDecimal(integer) : (BigDecimal) value;
    BigDecimal fitted = Decimals.fit(given, type.precision(), type.scale());
    if (fitted == null) {
      throw DatasetErrors.decimalTooLarge(given, type.sql());
    }
    out.append(fitted);
  }

  @Override
  public ValueCodec<Object> fit(DataType actual, String path, boolean caseSensitive) {
    return actual instanceof DecimalType decimal && (!whole || decimal.scale() == 0)
        ? new DecimalCodec(decimal, whole)
        : ValueCodec.super.fit(actual, path, caseSensitive);
  }
}
