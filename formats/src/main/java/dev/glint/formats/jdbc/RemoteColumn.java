package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A column of another database.
 *
 * @param quoted its name as that database's SQL spells it
 * @param code its type in {@link Types}
 * @param comparable whether the database finds at least the rows that Glint would, in a comparison
 */
record RemoteColumn(String name, String quoted, int code, DataType type, boolean comparable)
    implements Serializable {
  private static final int SINGLE_PRECISION_BITS = 24;

  /** The column at a position counted from 1, read as {@code chosen} if that is not null. */
  static RemoteColumn of(
      ResultSetMetaData columns,
      int position,
      String quote,
      @Nullable DataType chosen,
      boolean wallClock)
      throws SQLException {
    String name = columns.getColumnLabel(position);
    int code = columns.getColumnType(position);
    DataType own = typeOf(columns, position, wallClock);
    DataType type = chosen != null ? chosen : own;
    if (type == null || !isReadable(Kind.of(type))) {
      throw DatabaseErrors.unrecognizedType(
          name, type == null ? columns.getColumnTypeName(position) : type.sql());
    }
    boolean comparable =
        switch (code) {
          case Types.TINYINT,
              Types.SMALLINT,
              Types.INTEGER,
              Types.BIGINT,
              Types.DATE,
              Types.TIMESTAMP ->
              true;
          case Types.DECIMAL, Types.NUMERIC -> isExact(columns, position);
          case Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR ->
              columns
                  .getColumnTypeName(position)
                  .toLowerCase(Locale.ROOT)
                  .matches(".*(char|text).*");
          default -> false;
        };
    String quoted = quote.isEmpty() ? name : quote + name.replace(quote, quote + quote) + quote;
    return new RemoteColumn(name, quoted, code, type, comparable && type.equals(own));
  }

  private static boolean isReadable(Kind kind) {
    return kind.isNumeric()
        || kind.isDatetime()
        || kind == Kind.BOOLEAN
        || kind == Kind.STRING
        || kind == Kind.BINARY;
  }

  private static @Nullable DataType typeOf(
      ResultSetMetaData columns, int position, boolean wallClock) throws SQLException {
    return switch (columns.getColumnType(position)) {
      case Types.BIT, Types.BOOLEAN -> DataTypes.BooleanType;
      case Types.TINYINT, Types.SMALLINT -> DataTypes.IntegerType;
      case Types.INTEGER -> columns.isSigned(position) ? DataTypes.IntegerType : DataTypes.LongType;
      case Types.BIGINT -> columns.isSigned(position) ? DataTypes.LongType : new DecimalType(20, 0);
      case Types.FLOAT -> {
        int bits = columns.getPrecision(position);
        yield bits > 0 && bits <= SINGLE_PRECISION_BITS
            ? DataTypes.FloatType
            : DataTypes.DoubleType;
      }
      case Types.REAL, Types.DOUBLE -> DataTypes.DoubleType;
      case Types.DECIMAL, Types.NUMERIC ->
          isExact(columns, position)
              ? new DecimalType(columns.getPrecision(position), columns.getScale(position))
              : DecimalType.SYSTEM_DEFAULT();
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> DataTypes.BinaryType;
      case Types.DATE -> DataTypes.DateType;
      case Types.TIME, Types.TIMESTAMP ->
          wallClock ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
      case Types.TIMESTAMP_WITH_TIMEZONE -> DataTypes.TimestampType;
      case Types.ARRAY, Types.STRUCT, Types.REF, Types.REF_CURSOR -> null;
      default -> DataTypes.StringType;
    };
  }

  private static boolean isExact(ResultSetMetaData columns, int position) throws SQLException {
    int precision = columns.getPrecision(position);
    int scale = columns.getScale(position);
    return precision > 0
        && precision <= DecimalType.MAX_PRECISION
        && scale >= 0
        && scale <= precision;
  }

  /** Appends the value at a position of the current row. */
  void read(ResultSet row, int position, FlatVector into) throws SQLException {
    Object value =
        switch (Kind.of(type)) {
          case BOOLEAN -> row.getBoolean(position);
          case BYTE -> row.getByte(position);
          case SHORT -> row.getShort(position);
          case INT -> row.getInt(position);
          case LONG -> row.getLong(position);
          case FLOAT -> row.getFloat(position);
          case DOUBLE -> row.getDouble(position);
          case DECIMAL -> fitted(row.getBigDecimal(position));
          case BINARY -> row.getBytes(position);
          case DATE -> days(row.getDate(position));
          case TIMESTAMP, TIMESTAMP_NTZ -> micros(row, position);
          default -> row.getString(position);
        };
    into.append(row.wasNull() ? null : value);
  }

  private @Nullable BigDecimal fitted(@Nullable BigDecimal value) throws SQLException {
    DecimalType decimal = (DecimalType) type;
    BigDecimal fitted =
        value == null ? null : Decimals.fit(value, decimal.precision(), decimal.scale());
    if (value != null && fitted == null) {
      throw new SQLException(
          "the value "
              + value
              + " of `"
              + name
              + "` does not fit "
              + type.sql()
              + "; choose a type with the option `customSchema`.");
    }
    return fitted;
  }

  private static @Nullable Integer days(java.sql.@Nullable Date date) {
    return date == null ? null : (int) date.toLocalDate().toEpochDay();
  }

  /** A timestamp without a zone is in the JVM's zone, as JDBC has it. */
  private @Nullable Long micros(ResultSet row, int position) throws SQLException {
    Instant instant;
    if (code == Types.TIMESTAMP_WITH_TIMEZONE) {
      OffsetDateTime time = row.getObject(position, OffsetDateTime.class);
      instant = time == null ? null : time.toInstant();
    } else if (type instanceof TimestampNTZType && code == Types.TIMESTAMP) {
      LocalDateTime time = row.getObject(position, LocalDateTime.class);
      instant = time == null ? null : time.toInstant(ZoneOffset.UTC);
    } else {
      Timestamp time = row.getTimestamp(position);
      instant = time == null ? null : instantOf(time);
    }
    return instant == null
        ? null
        : Math.addExact(
            Math.multiplyExact(instant.getEpochSecond(), Micros.SECOND), instant.getNano() / 1000);
  }

  /** Before 1900, JDBC's calendar and offsets differ from SQL's, so the fields are what counts. */
  private Instant instantOf(Timestamp time) {
    LocalDateTime fields = time.toLocalDateTime();
    if (type instanceof TimestampNTZType) {
      return fields.toInstant(ZoneOffset.UTC);
    }
    return fields.getYear() < 1900
        ? fields.atZone(ZoneId.systemDefault()).toInstant()
        : time.toInstant();
  }
}
