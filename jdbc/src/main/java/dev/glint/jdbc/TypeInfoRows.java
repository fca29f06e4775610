package dev.glint.jdbc;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.Kind;
import java.sql.DatabaseMetaData;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of {@link DatabaseMetaData#getTypeInfo}. */
final class TypeInfoRows {
  private final InMemoryRows rows =
      InMemoryRows.of(
          """
          TYPE_NAME DATA_TYPE:int PRECISION:int LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS
          NULLABLE:short CASE_SENSITIVE:boolean SEARCHABLE:short UNSIGNED_ATTRIBUTE:boolean
          FIXED_PREC_SCALE:boolean AUTO_INCREMENT:boolean LOCAL_TYPE_NAME MINIMUM_SCALE:short
          MAXIMUM_SCALE:short SQL_DATA_TYPE:int SQL_DATETIME_SUB:int NUM_PREC_RADIX:int
          """);

  private TypeInfoRows() {}

  static InMemoryRows rows() {
    TypeInfoRows types = new TypeInfoRows();
    for (DataType plain :
        List.of(
            DataTypes.BooleanType,
            DataTypes.ByteType,
            DataTypes.ShortType,
            DataTypes.IntegerType,
            DataTypes.LongType,
            DataTypes.FloatType,
            DataTypes.DoubleType,
            DataTypes.createYearMonthIntervalType(),
            DataTypes.createDayTimeIntervalType(),
            new ArrayType(DataTypes.NullType, true),
            new MapType(DataTypes.NullType, DataTypes.NullType, true),
            new StructType(),
            DataTypes.VariantType)) {
      types.add(plain, null, null);
    }
    int digits = DecimalType.MAX_PRECISION;
    types.add(new DecimalType(digits, digits), null, "precision,scale");
    types.add(DataTypes.StringType, "'", null);
    types.add(new VarcharType(Integer.MAX_VALUE), "'", "length");
    types.add(new CharType(Integer.MAX_VALUE), "'", "length");
    types.add(DataTypes.BinaryType, "X'", null);
    types.add(DataTypes.DateType, "DATE '", null);
    types.add(new TimeType(TimeType.MAX_PRECISION), "TIME '", "precision");
    types.add(DataTypes.TimestampType, "TIMESTAMP '", null);
    types.add(DataTypes.TimestampNTZType, "TIMESTAMP_NTZ '", null);
    return types.rows.sortedBy(1);
  }

  private void add(DataType type, @Nullable String prefix, @Nullable String parameters) {
    JdbcType jdbc = JdbcType.of(type);
    Kind kind = Kind.of(type);
    rows.add(
        JdbcType.name(type).replaceAll("<.*", ""),
        jdbc.code(),
        jdbc.precision(),
        prefix,
        prefix == null ? null : "'",
        parameters,
        DatabaseMetaData.typeNullable,
        kind == Kind.STRING,
        kind == Kind.MAP ? DatabaseMetaData.typePredNone : DatabaseMetaData.typeSearchable,
        false,
        false,
        false,
        null,
        0,
        jdbc.scale(),
        null,
        null,
        kind.isNumeric() ? 10 : null);
  }
}
