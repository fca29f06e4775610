package dev.glint.formats.jdbc;

import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Reads and binds single values by the methods of JDBC 4.2, and by older ones where they fail. */
final class StandardValues {
  private StandardValues() {}

  static @Nullable Object read(ResultSet row, int position, int code, DataType type)
      throws SQLException {
    Kind kind = Kind.of(type);
    Object value =
        switch (kind.family()) {
          case BOOLEAN -> row.getBoolean(position);
          case INTEGRAL -> narrowed(row.getLong(position), type);
          case FLOATING ->
              kind == Kind.FLOAT ? (Object) row.getFloat(position) : row.getDouble(position);
          case DECIMAL -> fitted(row.getBigDecimal(position), (DecimalType) type);
          case BINARY -> row.getBytes(position);
          case DATE -> days(row, position);
          case TIME -> timeOfDay(row.getString(position), type);
          case ANY_TIMESTAMP -> micros(row, position, code, kind);
          case NULL, STRING -> padded(text(row, position, code), type);
          default -> throw kind.unexpected();
        };
    return value == null || row.wasNull() ? null : value;
  }

  /** Some drivers drop the high bits of a number that is too large for the getter. */
  static Object narrowed(long value, DataType type) throws SQLException {
    Number narrow =
        switch (Kind.of(type)) {
          case BYTE -> Byte.valueOf((byte) value);
          case SHORT -> Short.valueOf((short) value);
          case INT -> Integer.valueOf((int) value);
          case LONG -> Long.valueOf(value);
          default -> throw Kind.of(type).unexpected();
        };
    if (narrow.longValue() != value) {
      throw misfit(value, type);
    }
    return narrow;
  }

  static @Nullable BigDecimal fitted(@Nullable BigDecimal value, DecimalType type)
      throws SQLException {
    if (value == null) {
      return null;
    }
    BigDecimal fitted = Decimals.fit(value, type.precision(), type.scale());
    if (fitted == null) {
      throw misfit(value, type);
    }
    return fitted;
  }

  static SQLException misfit(Object value, DataType type) {
    return new SQLDataException(
        "the value %s does not fit %s; choose a type with the option `customSchema`."
            .formatted(value, type.sql()),
        "22000");
  }

  private static @Nullable String text(ResultSet row, int position, int code) throws SQLException {
    if (code != RemoteType.UTF8_BYTES) {
      return row.getString(position);
    }
    byte[] bytes = row.getBytes(position);
    return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
  }

  private static @Nullable String padded(@Nullable String text, DataType type) {
    if (text == null || !(type instanceof CharType fixed)) {
      return text;
    }
    return text + " ".repeat(Math.max(0, fixed.length() - text.codePointCount(0, text.length())));
  }

  private static @Nullable Integer days(ResultSet row, int position) throws SQLException {
    LocalDate date;
    try {
      date = row.getObject(position, LocalDate.class);
    } catch (SQLException olderDriver) {
      java.sql.Date legacy = row.getDate(position);
      date = legacy == null ? null : legacy.toLocalDate();
    }
    return date == null ? null : Math.toIntExact(date.toEpochDay());
  }

  /** A database's TIME may be negative, or a day and more. */
  static @Nullable Long timeOfDay(@Nullable String text, DataType type) throws SQLException {
    if (text == null) {
      return null;
    }
    long nanos = TimesOfDay.parse(text);
    if (nanos == DateTimeText.INVALID) {
      throw misfit("'" + text + "'", type);
    }
    return TimesOfDay.truncate(nanos, type);
  }

  private static @Nullable Long micros(ResultSet row, int position, int code, Kind kind)
      throws SQLException {
    if (code == Types.TIME || code == Types.TIME_WITH_TIMEZONE) {
      String text = row.getString(position);
      return text == null ? null : TimeValues.parseTime(text, kind);
    } else if (code == Types.TIMESTAMP_WITH_TIMEZONE) {
      OffsetDateTime time = row.getObject(position, OffsetDateTime.class);
      return time == null ? null : TimeValues.micros(time.toInstant());
    } else if (kind.isWallClock()) {
      LocalDateTime time = wallClock(row, position);
      return time == null ? null : TimeValues.micros(time);
    }
    return instant(row, position);
  }

  /**
   * The driver says in which zone a time is, since a URL may name one; the default is the JVM's.
   */
  private static @Nullable Long instant(ResultSet row, int position) throws SQLException {
    try {
      Timestamp time = row.getTimestamp(position);
      if (time == null) {
        return null;
      } else if (!time.toInstant().isBefore(TimeValues.LEGACY_END)) {
        return TimeValues.micros(time.toInstant());
      }
    } catch (SQLException skippedByTheClock) {
      return byFields(row, position);
    }
    return byFields(row, position);
  }

  private static @Nullable Long byFields(ResultSet row, int position) throws SQLException {
    LocalDateTime time = wallClock(row, position);
    return time == null ? null : TimeValues.inJvmZone(time);
  }

  private static @Nullable LocalDateTime wallClock(ResultSet row, int position)
      throws SQLException {
    try {
      return row.getObject(position, LocalDateTime.class);
    } catch (SQLException olderDriver) {
      Timestamp legacy = row.getTimestamp(position);
      return legacy == null ? null : legacy.toLocalDateTime();
    }
  }

  static void bind(
      PreparedStatement insert, int position, @Nullable Object value, DataType type, int target)
      throws SQLException {
    if (value == null) {
      insert.setNull(position, target);
      return;
    }
    switch (Kind.of(type)) {
      case BOOLEAN -> insert.setBoolean(position, (Boolean) value);
      case BYTE, SHORT, INT -> insert.setInt(position, ((Number) value).intValue());
      case LONG -> insert.setLong(position, (Long) value);
      case FLOAT -> insert.setFloat(position, (Float) value);
      case DOUBLE -> insert.setDouble(position, (Double) value);
      case DECIMAL -> insert.setBigDecimal(position, (BigDecimal) value);
      case BINARY -> insert.setBytes(position, (byte[]) value);
      case DATE -> bindDate(insert, position, LocalDate.ofEpochDay((Integer) value));
      case TIMESTAMP_NTZ -> bindWallClock(insert, position, TimeValues.wallClock((Long) value));
      case TIMESTAMP -> bindInstant(insert, position, (Long) value, target);
      case TIME -> bindTime(insert, position, (Long) value);
      case STRING -> insert.setString(position, (String) value);
      default -> throw Kind.of(type).unexpected();
    }
  }

  private static void bindDate(PreparedStatement insert, int position, LocalDate date)
      throws SQLException {
    try {
      insert.setObject(position, date);
    } catch (SQLException olderDriver) {
      insert.setDate(position, java.sql.Date.valueOf(date));
    }
  }

  private static void bindTime(PreparedStatement insert, int position, long nanos)
      throws SQLException {
    try {
      insert.setObject(position, LocalTime.ofNanoOfDay(nanos));
    } catch (SQLException olderDriver) {
      insert.setString(position, TimesOfDay.format(nanos));
    }
  }

  private static void bindWallClock(PreparedStatement insert, int position, LocalDateTime time)
      throws SQLException {
    try {
      insert.setObject(position, time);
    } catch (SQLException olderDriver) {
      insert.setTimestamp(position, Timestamp.valueOf(time));
    }
  }

  private static void bindInstant(PreparedStatement insert, int position, long micros, int target)
      throws SQLException {
    Instant instant = TimeValues.instant(micros);
    if (target == Types.TIMESTAMP_WITH_TIMEZONE) {
      insert.setObject(position, instant.atOffset(ZoneOffset.UTC));
    } else if (instant.isBefore(TimeValues.LEGACY_END)) {
      bindWallClock(insert, position, TimeValues.onJvmClock(micros).toLocalDateTime());
    } else {
      insert.setTimestamp(position, Timestamp.from(instant));
    }
  }
}
