package dev.glint.types;

import static java.util.Objects.requireNonNull;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.BinaryType;
import dev.glint.sql.types.BooleanType;
import dev.glint.sql.types.ByteType;
import dev.glint.sql.types.CalendarIntervalType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.FloatType;
import dev.glint.sql.types.IntegerType;
import dev.glint.sql.types.LongType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.ShortType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.sql.types.TimestampType;
import dev.glint.sql.types.VarcharType;
import dev.glint.sql.types.YearMonthIntervalType;
import java.util.Map;

/**
 * A data type without its parameters, to switch on. Each constant names the Java class of a boxed
 * value, which is how literals and per-value functions hold one.
 */
public enum Kind {
  /** Always null. */
  NULL,
  /** {@link Boolean}. */
  BOOLEAN,
  /** {@link Byte}. */
  BYTE,
  /** {@link Short}. */
  SHORT,
  /** {@link Integer}. */
  INT,
  /** {@link Long}. */
  LONG,
  /** {@link Float}. */
  FLOAT,
  /** {@link Double}. */
  DOUBLE,
  /** {@link java.math.BigDecimal}, at the scale of its type. */
  DECIMAL,
  /** {@link String}; also for CHAR and VARCHAR. */
  STRING,
  /** {@code byte[]}. */
  BINARY,
  /** {@link Integer}: days since 1970-01-01. */
  DATE,
  /** {@link Long}: microseconds since 1970-01-01 00:00 UTC. */
  TIMESTAMP,
  /** {@link Long}: microseconds since 1970-01-01 00:00 on the wall clock. */
  TIMESTAMP_NTZ,
  /** {@link Integer}: months. */
  YEAR_MONTH_INTERVAL,
  /** {@link Long}: microseconds. */
  DAY_TIME_INTERVAL,
  /** {@link IntervalValue}. */
  CALENDAR_INTERVAL,
  /** {@link java.util.List} of the elements. */
  ARRAY,
  /** {@link MapValue}. */
  MAP,
  /** {@link java.util.List} of the fields. */
  STRUCT;

  private static final Map<Class<?>, Kind> BY_CLASS =
      Map.ofEntries(
          Map.entry(NullType.class, NULL),
          Map.entry(BooleanType.class, BOOLEAN),
          Map.entry(ByteType.class, BYTE),
          Map.entry(ShortType.class, SHORT),
          Map.entry(IntegerType.class, INT),
          Map.entry(LongType.class, LONG),
          Map.entry(FloatType.class, FLOAT),
          Map.entry(DoubleType.class, DOUBLE),
          Map.entry(DecimalType.class, DECIMAL),
          Map.entry(StringType.class, STRING),
          Map.entry(CharType.class, STRING),
          Map.entry(VarcharType.class, STRING),
          Map.entry(BinaryType.class, BINARY),
          Map.entry(DateType.class, DATE),
          Map.entry(TimestampType.class, TIMESTAMP),
          Map.entry(TimestampNTZType.class, TIMESTAMP_NTZ),
          Map.entry(YearMonthIntervalType.class, YEAR_MONTH_INTERVAL),
          Map.entry(DayTimeIntervalType.class, DAY_TIME_INTERVAL),
          Map.entry(CalendarIntervalType.class, CALENDAR_INTERVAL),
          Map.entry(ArrayType.class, ARRAY),
          Map.entry(MapType.class, MAP),
          Map.entry(StructType.class, STRUCT));

  public static Kind of(DataType type) {
    return requireNonNull(BY_CLASS.get(type.getClass()));
  }

  public boolean isIntegral() {
    return this == BYTE || this == SHORT || this == INT || this == LONG;
  }

  public boolean isFloating() {
    return this == FLOAT || this == DOUBLE;
  }

  public boolean isNumeric() {
    return isIntegral() || isFloating() || this == DECIMAL;
  }

  public boolean isDatetime() {
    return this == DATE || this == TIMESTAMP || this == TIMESTAMP_NTZ;
  }

  public boolean isAnsiInterval() {
    return this == YEAR_MONTH_INTERVAL || this == DAY_TIME_INTERVAL;
  }

  public boolean isNested() {
    return this == ARRAY || this == MAP || this == STRUCT;
  }
}
