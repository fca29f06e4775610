package dev.glint.optimizer.rex;

import dev.glint.error.GeneralErrors;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Spark's types as Calcite's, and back without loss. Every type is nullable, so that no rewrite
 * changes the type of a column.
 */
public final class CalciteTypes {
  static final RelDataTypeFactory FACTORY = new SparkTypeFactory();

  private static final Map<SqlTypeName, DataType> PLAIN =
      Map.ofEntries(
          Map.entry(SqlTypeName.NULL, DataTypes.NullType),
          Map.entry(SqlTypeName.BOOLEAN, DataTypes.BooleanType),
          Map.entry(SqlTypeName.TINYINT, DataTypes.ByteType),
          Map.entry(SqlTypeName.SMALLINT, DataTypes.ShortType),
          Map.entry(SqlTypeName.INTEGER, DataTypes.IntegerType),
          Map.entry(SqlTypeName.BIGINT, DataTypes.LongType),
          Map.entry(SqlTypeName.REAL, DataTypes.FloatType),
          Map.entry(SqlTypeName.DOUBLE, DataTypes.DoubleType),
          Map.entry(SqlTypeName.VARCHAR, DataTypes.StringType),
          Map.entry(SqlTypeName.VARBINARY, DataTypes.BinaryType),
          Map.entry(SqlTypeName.DATE, DataTypes.DateType),
          Map.entry(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, DataTypes.TimestampType),
          Map.entry(SqlTypeName.TIMESTAMP, DataTypes.TimestampNTZType));

  /** The factory interns by text, which would cost more than most rules do. */
  private static final Map<DataType, RelDataType> KNOWN = new ConcurrentHashMap<>();

  private CalciteTypes() {}

  @OutOfLine
  public static RelDataType of(DataType type) {
    if (Kind.of(type).isNested()) {
      return new OpaqueType(type);
    }
    RelDataType known = KNOWN.get(type);
    if (known == null) {
      known = FACTORY.createTypeWithNullability(create(type), true);
      KNOWN.put(type, known);
    }
    return known;
  }

  /** A row of unnamed columns. */
  public static RelDataType row(List<DataType> types) {
    return new RowType(types);
  }

  /** The type that {@link #of} gave this for. */
  public static DataType toSpark(RelDataType type) {
    if (type instanceof OpaqueType opaque) {
      return opaque.type();
    } else if (type.getSqlTypeName() == SqlTypeName.DECIMAL) {
      return DataTypes.createDecimalType(type.getPrecision(), type.getScale());
    }
    DataType plain = PLAIN.get(type.getSqlTypeName());
    if (plain == null) {
      throw GeneralErrors.internal("Calcite made a value of the type " + type + ".");
    }
    return plain;
  }

  /** Whether Calcite compares values of the type as Spark does, and equal ones are the same. */
  public static boolean isExact(DataType type) {
    Kind kind = Kind.of(type);
    return kind.isIntegral() || kind.isDatetime() || kind == Kind.DECIMAL || kind == Kind.BOOLEAN;
  }

  private static RelDataType create(DataType type) {
    if (type instanceof DecimalType decimal && decimal.scale() >= 0 && decimal.precision() > 0) {
      return FACTORY.createSqlType(SqlTypeName.DECIMAL, decimal.precision(), decimal.scale());
    }
    for (Map.Entry<SqlTypeName, DataType> plain : PLAIN.entrySet()) {
      if (plain.getValue().equals(type)) {
        return FACTORY.createSqlType(plain.getKey());
      }
    }
    return new OpaqueType(type);
  }
}
