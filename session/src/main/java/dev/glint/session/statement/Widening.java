package dev.glint.session.statement;

import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.StringTypes;
import java.util.Map;

/** Which changes of a column's type keep each of its values exactly. */
final class Widening {
  /** The whole types, and the decimal digits that each needs. */
  private static final Map<DataType, Integer> DIGITS =
      Map.of(
          DataTypes.ByteType,
          3,
          DataTypes.ShortType,
          5,
          DataTypes.IntegerType,
          10,
          DataTypes.LongType,
          19);

  private static final int DOUBLE_DIGITS = 15;

  private Widening() {}

  static boolean isExact(DataType from, DataType to) {
    if (StringTypes.of(from) != null
        && (StringTypes.statesCollation(from) || StringTypes.statesCollation(to))) {
      return StringTypes.binary(from).equals(StringTypes.binary(to))
          || isExact(StringTypes.binary(from), StringTypes.binary(to));
    }
    Integer digits = DIGITS.get(from);
    if (digits != null) {
      return to instanceof DecimalType decimal
          ? decimal.precision() - decimal.scale() >= digits
          : digits < (to.equals(DataTypes.DoubleType) ? DOUBLE_DIGITS : DIGITS.getOrDefault(to, 0));
    } else if (from instanceof DecimalType old && to instanceof DecimalType wider) {
      return wider.scale() >= old.scale()
          && wider.precision() - wider.scale() >= old.precision() - old.scale();
    } else if (from instanceof CharType || from instanceof VarcharType) {
      int length = from instanceof CharType fixed ? fixed.length() : ((VarcharType) from).length();
      return to.equals(DataTypes.StringType)
          || (to instanceof VarcharType bounded && bounded.length() >= length);
    }
    return (from.equals(DataTypes.FloatType) && to.equals(DataTypes.DoubleType))
        || (from.equals(DataTypes.DateType) && to.equals(DataTypes.TimestampNTZType));
  }
}
