package dev.glint.types;

import static java.util.Objects.requireNonNull;

import dev.glint.jit.OutOfLine;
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
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.sql.types.TimestampType;
import dev.glint.sql.types.VarcharType;
import dev.glint.sql.types.VariantType;
import dev.glint.sql.types.YearMonthIntervalType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A data type without its parameters, and the facts about it. Code switches on the coarsest of
 * {@link Representation}, {@link Family} and the kind that tells it enough. Such a switch lists
 * every constant or else throws {@link #unexpected}, so that a new type cannot pass for an old one.
 */
public enum Kind {
  /** Always null. */
  NULL(Family.NULL, Representation.BYTE, NullType.class),
  BOOLEAN(Family.BOOLEAN, Representation.BOOLEAN, BooleanType.class),
  BYTE(Family.INTEGRAL, Representation.BYTE, ByteType.class),
  SHORT(Family.INTEGRAL, Representation.SHORT, ShortType.class),
  INT(Family.INTEGRAL, Representation.INT, IntegerType.class),
  LONG(Family.INTEGRAL, Representation.LONG, LongType.class),
  FLOAT(Family.FLOATING, Representation.FLOAT, FloatType.class),
  DOUBLE(Family.FLOATING, Representation.DOUBLE, DoubleType.class),
  DECIMAL(Family.DECIMAL, Representation.DECIMAL, DecimalType.class),
  STRING(Family.STRING, Representation.STRING, StringType.class, CharType.class, VarcharType.class),
  BINARY(Family.BINARY, Representation.BYTES, BinaryType.class),
  /** Days since 1970-01-01. */
  DATE(Family.DATE, Representation.INT, DateType.class),
  /** Microseconds since 1970-01-01 00:00 UTC. */
  TIMESTAMP(Family.ANY_TIMESTAMP, Representation.LONG, TimestampType.class),
  /** Microseconds since 1970-01-01 00:00 on the wall clock. */
  TIMESTAMP_NTZ(Family.ANY_TIMESTAMP, Representation.LONG, TimestampNTZType.class),
  /** Nanoseconds since midnight. */
  TIME(Family.TIME, Representation.LONG, TimeType.class),
  /** Months. */
  YEAR_MONTH_INTERVAL(Family.ANSI_INTERVAL, Representation.INT, YearMonthIntervalType.class),
  /** Microseconds. */
  DAY_TIME_INTERVAL(Family.ANSI_INTERVAL, Representation.LONG, DayTimeIntervalType.class),
  CALENDAR_INTERVAL(Family.CALENDAR_INTERVAL, Representation.INTERVAL, CalendarIntervalType.class),
  /** The length of the metadata in four bytes, and then Parquet's metadata and value. */
  VARIANT(Family.VARIANT, Representation.BYTES, VariantType.class),
  ARRAY(Family.ARRAY, Representation.ELEMENTS, ArrayType.class),
  MAP(Family.MAP, Representation.ENTRIES, MapType.class),
  STRUCT(Family.STRUCT, Representation.FIELDS, StructType.class);

  /** Kinds that casts, functions and formats treat alike. */
  public enum Family {
    NULL,
    BOOLEAN,
    INTEGRAL,
    FLOATING,
    DECIMAL,
    STRING,
    BINARY,
    DATE,
    ANY_TIMESTAMP,
    TIME,
    ANSI_INTERVAL,
    CALENDAR_INTERVAL,
    VARIANT,
    ARRAY,
    MAP,
    STRUCT
  }

  /** The Java class of a boxed value, which is how literals and per-value functions hold one. */
  public enum Representation {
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
    /** {@link String}. */
    STRING,
    /** {@code byte[]}. */
    BYTES,
    /** {@link IntervalValue}. */
    INTERVAL,
    /** {@link List} of the elements. */
    ELEMENTS,
    /** {@link MapValue}. */
    ENTRIES,
    /** {@link List} of the fields. */
    FIELDS
  }

  private static final Map<Class<?>, Kind> BY_CLASS = new HashMap<>();

  static {
    for (Kind kind : values()) {
      for (Class<?> type : kind.classes) {
        BY_CLASS.put(type, kind);
      }
    }
  }

  private final Family family;
  private final Representation representation;
  private final Class<?>[] classes;

  Kind(Family family, Representation representation, Class<?>... classes) {
    this.family = family;
    this.representation = representation;
    this.classes = classes;
  }

  @OutOfLine
  public static Kind of(DataType type) {
    return requireNonNull(BY_CLASS.get(type.getClass()));
  }

  public Family family() {
    return family;
  }

  public Representation representation() {
    return representation;
  }

  public boolean isIntegral() {
    return family == Family.INTEGRAL;
  }

  public boolean isFloating() {
    return family == Family.FLOATING;
  }

  public boolean isNumeric() {
    return isIntegral() || isFloating() || this == DECIMAL;
  }

  /** Whether this is a timestamp, with or without a time zone. */
  public boolean isTimestamp() {
    return family == Family.ANY_TIMESTAMP;
  }

  /** Whether this is a timestamp that reads the same in every time zone. */
  public boolean isWallClock() {
    return this == TIMESTAMP_NTZ;
  }

  /** The zone whose clock gives the fields of a value, in a session of the given zone. */
  public Zone zone(Zone session) {
    return isWallClock() ? Zone.UTC : session;
  }

  public boolean isDatetime() {
    return this == DATE || isTimestamp();
  }

  public boolean isAnsiInterval() {
    return family == Family.ANSI_INTERVAL;
  }

  /** Whether this is an ANSI interval or a calendar interval. */
  public boolean isInterval() {
    return isAnsiInterval() || this == CALENDAR_INTERVAL;
  }

  public boolean isNested() {
    return this == ARRAY || this == MAP || this == STRUCT;
  }

  /** Whether SQL orders the values, provided that it orders their parts. */
  public boolean isOrderable() {
    return switch (family) {
      case NULL,
          BOOLEAN,
          INTEGRAL,
          FLOATING,
          DECIMAL,
          STRING,
          BINARY,
          DATE,
          ANY_TIMESTAMP,
          TIME,
          ANSI_INTERVAL,
          ARRAY,
          STRUCT ->
          true;
      case CALENDAR_INTERVAL, VARIANT, MAP -> false;
    };
  }

  /** The fault to throw where code that serves only some kinds meets this one. */
  public IllegalStateException unexpected() {
    return new IllegalStateException("A value of the kind " + this + " is not expected here.");
  }
}
