package dev.glint.optimizer.rex;

import java.math.RoundingMode;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;

/** Spark's limits and rounding, in place of Calcite's defaults. */
final class SparkTypeSystem extends RelDataTypeSystemImpl {
  static final int DECIMAL_DIGITS = 38;
  static final int SECOND_DIGITS = 6;

  @Override
  public int getMaxPrecision(SqlTypeName name) {
    if (name == SqlTypeName.DECIMAL) {
      return DECIMAL_DIGITS;
    }
    return isTimestamp(name) ? SECOND_DIGITS : super.getMaxPrecision(name);
  }

  @Override
  public int getMaxScale(SqlTypeName name) {
    return name == SqlTypeName.DECIMAL ? DECIMAL_DIGITS : super.getMaxScale(name);
  }

  @Override
  public int getDefaultPrecision(SqlTypeName name) {
    return isTimestamp(name) ? SECOND_DIGITS : super.getDefaultPrecision(name);
  }

  @Override
  public RoundingMode roundingMode() {
    return RoundingMode.HALF_UP;
  }

  /** Otherwise texts of different lengths would be padded to the longest. */
  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }

  private static boolean isTimestamp(SqlTypeName name) {
    return name == SqlTypeName.TIMESTAMP || name == SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE;
  }
}
