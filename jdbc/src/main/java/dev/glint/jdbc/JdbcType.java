package dev.glint.jdbc;

import dev.glint.sql.VariantVal;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Period;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How JDBC describes a data type.
 *
 * @param code a constant of {@link Types}
 * @param precision the most digits, characters or bytes
 */
record JdbcType(int code, Class<?> javaClass, int precision, int scale, int displaySize) {
  private static final int UNBOUNDED = Integer.MAX_VALUE;

  /** Tools size their columns by the display size, so that of unbounded values is modest. */
  private static final int USUAL_WIDTH = 255;

  static JdbcType of(DataType type) {
    return switch (Kind.of(type)) {
      case NULL -> new JdbcType(Types.NULL, Object.class, 0, 0, 4);
      case BOOLEAN -> new JdbcType(Types.BOOLEAN, Boolean.class, 1, 0, 5);
      case BYTE -> new JdbcType(Types.TINYINT, Integer.class, 3, 0, 4);
      case SHORT -> new JdbcType(Types.SMALLINT, Integer.class, 5, 0, 6);
      case INT -> new JdbcType(Types.INTEGER, Integer.class, 10, 0, 11);
      case LONG -> new JdbcType(Types.BIGINT, Long.class, 19, 0, 20);
      case FLOAT -> new JdbcType(Types.REAL, Float.class, 7, 0, 15);
      case DOUBLE -> new JdbcType(Types.DOUBLE, Double.class, 15, 0, 24);
      case DECIMAL -> decimal((DecimalType) type);
      case STRING -> text(type);
      case BINARY -> unbounded(Types.VARBINARY, byte[].class);
      case DATE -> new JdbcType(Types.DATE, Date.class, 10, 0, 10);
      case TIMESTAMP, TIMESTAMP_NTZ -> new JdbcType(Types.TIMESTAMP, Timestamp.class, 26, 6, 26);
      case YEAR_MONTH_INTERVAL -> new JdbcType(Types.OTHER, Period.class, 0, 0, 40);
      case DAY_TIME_INTERVAL -> new JdbcType(Types.OTHER, Duration.class, 0, 0, 52);
      case TIME -> time(((TimeType) type).precision());
      case VARIANT -> unbounded(Types.OTHER, VariantVal.class);
      case CALENDAR_INTERVAL -> unbounded(Types.OTHER, String.class);
      case ARRAY -> unbounded(Types.ARRAY, Array.class);
      case MAP -> unbounded(Types.JAVA_OBJECT, Map.class);
      case STRUCT -> unbounded(Types.STRUCT, Struct.class);
    };
  }

  private static JdbcType decimal(DecimalType type) {
    return new JdbcType(
        Types.DECIMAL, BigDecimal.class, type.precision(), type.scale(), type.precision() + 3);
  }

  private static JdbcType time(int digits) {
    int width = "00:00:00".length() + (digits == 0 ? 0 : 1 + digits);
    return new JdbcType(Types.TIME, Time.class, width, digits, width);
  }

  private static JdbcType text(DataType type) {
    if (type instanceof CharType fixed) {
      return new JdbcType(Types.CHAR, String.class, fixed.length(), 0, fixed.length());
    }
    return type instanceof VarcharType bounded
        ? new JdbcType(Types.VARCHAR, String.class, bounded.length(), 0, bounded.length())
        : unbounded(Types.VARCHAR, String.class);
  }

  private static JdbcType unbounded(int code, Class<?> javaClass) {
    return new JdbcType(code, javaClass, UNBOUNDED, 0, USUAL_WIDTH);
  }

  /** The name that tools show. They add the length or the precision themselves. */
  static String name(DataType type) {
    return Kind.of(type).isNested() ? type.sql() : type.sql().replaceAll("\\(.*", "");
  }

  static boolean isDecimal(int code) {
    return code == Types.DECIMAL || code == Types.NUMERIC;
  }

  /** What <code>{fn CONVERT}</code> makes of a constant of {@link Types}; null if nothing. */
  static @Nullable DataType conversionTarget(int code) {
    return isDecimal(code) ? new DecimalType(DecimalType.MAX_PRECISION, 18) : forCode(code);
  }

  /** Refuses a number that is no constant of {@link Types}, or one of a type that Glint lacks. */
  static void checkSupported(int code) throws SQLException {
    boolean takesAnyValue =
        switch (code) {
          case Types.NULL, Types.OTHER, Types.JAVA_OBJECT, Types.ARRAY, Types.STRUCT -> true;
          default -> false;
        };
    if (!takesAnyValue && !isDecimal(code) && forCode(code) == null) {
      throw Errors.unsupported(
          Arrays.stream(JDBCType.values())
              .filter(type -> type.getVendorTypeNumber() == code)
              .map(type -> "the " + type + " type")
              .findAny()
              .orElse("a type with the code " + code));
    }
  }

  /** The type that a constant of {@link Types} asks for, or null if that needs a value to say. */
  static @Nullable DataType forCode(int code) {
    return switch (code) {
      case Types.BIT, Types.BOOLEAN -> DataTypes.BooleanType;
      case Types.TINYINT -> DataTypes.ByteType;
      case Types.SMALLINT -> DataTypes.ShortType;
      case Types.INTEGER -> DataTypes.IntegerType;
      case Types.BIGINT -> DataTypes.LongType;
      case Types.REAL -> DataTypes.FloatType;
      case Types.FLOAT, Types.DOUBLE -> DataTypes.DoubleType;
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB -> DataTypes.StringType;
      case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> DataTypes.StringType;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> DataTypes.BinaryType;
      case Types.TIME -> TimeType.apply();
      case Types.DATE -> DataTypes.DateType;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> DataTypes.TimestampType;
      default -> null;
    };
  }
}
