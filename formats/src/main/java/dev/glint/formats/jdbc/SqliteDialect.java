package dev.glint.formats.jdbc;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * SQLite, where a column's type is only a preference: each value is an integer, a double, text or
 * bytes, and a date or time is any of the first three.
 */
final class SqliteDialect extends StandardDialect {
  private static final long serialVersionUID = 1;

  /** The digits of a decimal that survive as a double. */
  private static final int EXACT_DIGITS = 15;

  SqliteDialect(Connection connection) throws SQLException {
    super("\"", new SqliteSemantics(connection), true, Map.of("CLOB", "TEXT"));
  }

  @Override
  RemoteSql timeOperand(Object value) {
    return RemoteSql.of(
        "'" + (value instanceof LocalDateTime time ? TimeValues.text(time) : value) + "'");
  }

  /** Only integers and text have one stored form, so only they are compared in the database. */
  @Override
  public RemoteType typeOf(DeclaredColumn column, RemoteConnection connection) throws SQLException {
    String name = column.upperTypeName().strip();
    if (name.contains("INT") && !name.matches(".*(POINT|INTERVAL).*")) {
      return RemoteType.comparable(Types.BIGINT, DataTypes.LongType);
    } else if (name.matches("CHAR(ACTER)?") && column.precision() > 0) {
      return RemoteType.opaque(Types.CHAR, new CharType(column.precision()));
    } else if (name.matches(".*(CHAR|CLOB|TEXT).*")) {
      return RemoteType.comparable(Types.VARCHAR, DataTypes.StringType);
    } else if (name.matches(".*(BLOB|BINARY).*")) {
      return RemoteType.opaque(Types.BLOB, DataTypes.BinaryType);
    } else if (name.matches(".*(REAL|FLOA|DOUB).*")) {
      return RemoteType.opaque(Types.DOUBLE, DataTypes.DoubleType);
    } else if (name.startsWith("BOOL")) {
      return RemoteType.opaque(Types.BOOLEAN, DataTypes.BooleanType);
    } else if (name.equals("DATE")) {
      return RemoteType.opaque(Types.DATE, DataTypes.DateType);
    } else if (name.matches("(DATETIME|TIMESTAMP).*")) {
      return RemoteType.opaque(Types.TIMESTAMP, DataTypes.TimestampNTZType);
    } else if (name.equals("TIME")) {
      int digits = Math.max(column.precision(), TimeType.DEFAULT_PRECISION);
      return RemoteType.opaque(Types.TIME, new TimeType(Math.min(digits, TimeType.MAX_PRECISION)));
    } else if (name.matches("DEC(IMAL)?|NUMERIC") && column.precision() > 0) {
      DataType type = RemoteType.decimal(column.precision(), column.scale()).type();
      return RemoteType.opaque(Types.DECIMAL, type);
    }
    return name.matches("DEC(IMAL)?") ? RemoteType.decimal(0, 0) : byFirstValue(column, connection);
  }

  /** The driver calls a computed column, or one of an unknown type, NUMERIC. */
  private RemoteType byFirstValue(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    String name = quote(column.name());
    List<String> stored =
        connection.strings(
            connection.prefixed(
                "SELECT typeof(%s) FROM %s WHERE %s IS NOT NULL LIMIT 1"
                    .formatted(name, connection.relation(), name)));
    if (stored.contains("blob")) {
      return RemoteType.opaque(Types.BLOB, DataTypes.BinaryType);
    }
    return stored.contains("text") || (stored.isEmpty() && !column.typeName().equals("NUMERIC"))
        ? RemoteType.opaque(Types.VARCHAR, DataTypes.StringType)
        : RemoteType.decimal(0, 0);
  }

  /** The driver's getters would read text that is no number as 0, and 1.5 as 1. */
  @Override
  public @Nullable Object read(ResultSet row, int position, int code, DataType type)
      throws SQLException {
    Kind kind = Kind.of(type);
    if (kind == Kind.STRING || kind == Kind.BINARY) {
      return super.read(row, position, code, type);
    }
    Object stored = row.getObject(position);
    if (stored == null) {
      return null;
    } else if (kind.isIntegral() && (stored instanceof Integer || stored instanceof Long)) {
      return StandardValues.narrowed(((Number) stored).longValue(), type);
    } else if (stored instanceof Number number && kind == Kind.DOUBLE) {
      return number.doubleValue();
    } else if (stored instanceof Number && kind.isDatetime()) {
      // The driver's settings say whether an integer counts seconds or milliseconds.
      long instant = TimeValues.micros(row.getTimestamp(position).toInstant());
      return kind == Kind.TIMESTAMP ? instant : onWallClock(instant, kind);
    }
    String text =
        stored instanceof byte[] bytes
            ? new String(bytes, StandardCharsets.UTF_8)
            : stored.toString();
    try {
      return parse(text.strip(), type);
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      SQLException misfit = StandardValues.misfit("'" + text + "'", type);
      misfit.initCause(e);
      throw misfit;
    }
  }

  private static Object onWallClock(long instant, Kind kind) {
    LocalDateTime time = TimeValues.onJvmClock(instant).toLocalDateTime();
    if (kind == Kind.DATE) {
      return Math.toIntExact(time.toLocalDate().toEpochDay());
    }
    return TimeValues.micros(time);
  }

  private static @Nullable Object parse(String text, DataType type) throws SQLException {
    Kind kind = Kind.of(type);
    return switch (kind.family()) {
      case BOOLEAN ->
          text.matches("(?i)t|true")
              || (!text.matches("(?i)f|false") && new BigDecimal(text).signum() != 0);
      case FLOATING ->
          kind == Kind.FLOAT ? (Object) Float.parseFloat(text) : Double.parseDouble(text);
      case DECIMAL -> StandardValues.fitted(new BigDecimal(text), (DecimalType) type);
      case DATE -> parseDate(text);
      case TIME -> StandardValues.timeOfDay(text, type);
      case ANY_TIMESTAMP ->
          kind.isWallClock() ? (Object) TimeValues.parseWallClock(text) : parseInstant(text);
      case INTEGRAL -> StandardValues.narrowed(new BigDecimal(text).longValueExact(), type);
      default -> throw kind.unexpected();
    };
  }

  private static int parseDate(String text) {
    long days = DateTimeText.parseDate(text);
    if (days == DateTimeText.INVALID) {
      throw new DateTimeException("no date");
    }
    return (int) days;
  }

  private static long parseInstant(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return DateTimeText.hasZone(bytes, 0, bytes.length)
        ? DateTimeText.parseTimestamp(text, Zone.UTC)
        : TimeValues.inJvmZone(TimeValues.wallClock(TimeValues.parseWallClock(text)));
  }

  /** Dates and times go as the text that SQLite's own functions read. */
  @Override
  public void bind(
      PreparedStatement insert,
      int position,
      @Nullable Object value,
      DataType type,
      DeclaredColumn target)
      throws SQLException {
    if (value instanceof Integer days && type instanceof DateType) {
      insert.setString(position, LocalDate.ofEpochDay(days).toString());
    } else if (value instanceof Long nanos && type instanceof TimeType) {
      insert.setString(position, TimesOfDay.format(nanos));
    } else if (value instanceof Long micros && type instanceof TimestampNTZType) {
      insert.setString(position, TimeValues.text(TimeValues.wallClock(micros)));
    } else if (value instanceof Long micros && type instanceof TimestampType) {
      OffsetDateTime time = TimeValues.onJvmClock(micros);
      boolean ambiguous = TimeValues.inJvmZone(time.toLocalDateTime()) != micros;
      String offset = ambiguous ? time.getOffset().getId() : "";
      insert.setString(position, TimeValues.text(time.toLocalDateTime()) + offset);
    } else if (value instanceof BigDecimal decimal) {
      bindDecimal(insert, position, decimal, target);
    } else if (value instanceof Number number && Double.isNaN(number.doubleValue())) {
      // As a double it would be stored as NULL.
      insert.setString(position, "NaN");
    } else {
      super.bind(insert, position, value, type, target);
    }
  }

  /** A column of numbers rounds text to a double, and leaves only bytes as they are. */
  private static void bindDecimal(
      PreparedStatement insert, int position, BigDecimal value, DeclaredColumn target)
      throws SQLException {
    BigDecimal digits = value.stripTrailingZeros();
    if (!target.upperTypeName().matches("DEC(IMAL)?|NUMERIC|.*INT.*")) {
      insert.setString(position, value.toPlainString());
    } else if (digits.scale() <= 0 && digits.toBigInteger().bitLength() < Long.SIZE) {
      insert.setLong(position, digits.longValue());
    } else if (digits.precision() <= EXACT_DIGITS && digits.scale() > 0) {
      insert.setDouble(position, digits.doubleValue());
    } else {
      insert.setBytes(position, value.toPlainString().getBytes(StandardCharsets.US_ASCII));
    }
  }

  @Override
  List<String> referringTables(RemoteConnection connection) throws SQLException {
    return referringTables(connection, "");
  }

  /** Where foreign keys are enforced, DROP TABLE deletes the rows first, with all that follows. */
  @Override
  public void checkDroppable(RemoteConnection connection, TableName table) throws SQLException {
    if (connection.strings("PRAGMA foreign_keys").contains("1")) {
      String acting = " AND k.on_delete NOT IN ('NO ACTION', 'RESTRICT')";
      refuseIfAny(referringTables(connection, acting), "dropped");
    }
  }

  private static List<String> referringTables(RemoteConnection connection, String more)
      throws SQLException {
    return connection.strings(
        "SELECT t.name FROM sqlite_master t, pragma_foreign_key_list(t.name) k"
            + " WHERE t.type = 'table' AND k.\"table\" = ? COLLATE NOCASE"
            + " AND k.\"table\" <> t.name COLLATE NOCASE"
            + more,
        connection.columns().get(0).table());
  }

  /** The text of such a time has its offset. */
  @Override
  public boolean storesAlike(
      RemoteConnection connection, DeclaredColumn target, Instant one, Instant other) {
    return false;
  }
}
