package dev.glint.encoder;

import dev.glint.error.DatasetErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.TimeType;
import dev.glint.types.JavaTimes;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The codecs of Java classes that stand for one SQL value of a type without parameters. */
public enum Scalar implements ValueCodec<Object> {
  NULL(DataTypes.NullType, Void.class),
  BOOLEAN(DataTypes.BooleanType, Boolean.class),
  BYTE(DataTypes.ByteType, Byte.class),
  SHORT(DataTypes.ShortType, Short.class),
  INT(DataTypes.IntegerType, Integer.class),
  LONG(DataTypes.LongType, Long.class),
  FLOAT(DataTypes.FloatType, Float.class),
  DOUBLE(DataTypes.DoubleType, Double.class),
  STRING(DataTypes.StringType, String.class),
  BINARY(DataTypes.BinaryType, byte[].class),
  LOCAL_DATE(DataTypes.DateType, LocalDate.class),
  SQL_DATE(DataTypes.DateType, Date.class),
  INSTANT(DataTypes.TimestampType, Instant.class),
  SQL_TIMESTAMP(DataTypes.TimestampType, Timestamp.class),
  LOCAL_DATE_TIME(DataTypes.TimestampNTZType, LocalDateTime.class),
  LOCAL_TIME(TimeType.apply(), LocalTime.class),
  PERIOD(DataTypes.createYearMonthIntervalType(), Period.class),
  DURATION(DataTypes.createDayTimeIntervalType(), Duration.class);

  private final DataType type;
  private final Class<?> javaClass;

  Scalar(DataType type, Class<?> javaClass) {
    this.type = type;
    this.javaClass = javaClass;
  }

  /** The codec of a class that is not primitive, or null. */
  public static @Nullable Scalar of(Class<?> javaClass) {
    for (Scalar scalar : values()) {
      if (scalar.javaClass == javaClass) {
        return scalar;
      }
    }
    return null;
  }

  @Override
  public DataType type() {
    return type;
  }

  @Override
  public Object read(FlatVector vector, int row) {
    return switch (this) {
      case BOOLEAN -> vector.getBoolean(row);
      case BYTE -> vector.getByte(row);
      case SHORT -> vector.getShort(row);
      case INT -> vector.getInt(row);
      case LONG -> vector.getLong(row);
      case FLOAT -> vector.getFloat(row);
      case DOUBLE -> vector.getDouble(row);
      case STRING -> vector.getString(row);
      case BINARY -> ((BytesVector) vector).getBytes(row);
      case LOCAL_DATE -> LocalDate.ofEpochDay(vector.getInt(row));
      case SQL_DATE -> JavaTimes.sqlDate(vector.getInt(row));
      case INSTANT -> JavaTimes.instant(vector.getLong(row));
      case SQL_TIMESTAMP -> JavaTimes.sqlTimestamp(vector.getLong(row));
      case LOCAL_DATE_TIME -> JavaTimes.localDateTime(vector.getLong(row));
      case LOCAL_TIME -> LocalTime.ofNanoOfDay(vector.getLong(row));
      case PERIOD -> Period.ofMonths(vector.getInt(row)).normalized();
      case DURATION -> JavaTimes.duration(vector.getLong(row));
      case NULL -> throw GeneralErrors.internal("A column of the type VOID holds a value.");
    };
  }

  /** A date or a timestamp may be of either of its two classes. */
  @Override
  public void write(Object value, FlatVector out) {
    try {
      switch (this) {
        case BOOLEAN -> ((FixedVector) out).appendBoolean((Boolean) value);
        case BYTE -> ((FixedVector) out).appendByte((Byte) value);
        case SHORT -> ((FixedVector) out).appendShort((Short) value);
        case INT -> ((FixedVector) out).appendInt((Integer) value);
        case LONG -> ((FixedVector) out).appendLong((Long) value);
        case FLOAT -> ((FixedVector) out).appendFloat((Float) value);
        case DOUBLE -> ((FixedVector) out).appendDouble((Double) value);
        case STRING -> ((BytesVector) out).appendString((String) value);
        case BINARY -> ((BytesVector) out).appendBytes((byte[]) value);
        case LOCAL_TIME ->
            ((FixedVector) out)
                .appendLong(TimesOfDay.truncate(((LocalTime) value).toNanoOfDay(), out.type()));
        default -> out.append(box(value));
      }
    } catch (ClassCastException e) {
      throw DatasetErrors.wrongJavaType(value.getClass(), type.sql());
    }
  }

  /** The value, boxed as {@link Kind} describes. */
  public Object box(Object value) {
    return switch (this) {
      case LOCAL_DATE, SQL_DATE ->
          value instanceof Date date ? JavaTimes.days(date) : JavaTimes.days((LocalDate) value);
      case INSTANT, SQL_TIMESTAMP ->
          value instanceof Timestamp time
              ? JavaTimes.micros(time)
              : JavaTimes.micros((Instant) value);
      case LOCAL_DATE_TIME -> JavaTimes.micros(((LocalDateTime) value).toInstant(ZoneOffset.UTC));
      case LOCAL_TIME -> TimesOfDay.truncate(((LocalTime) value).toNanoOfDay(), type);
      case PERIOD -> Math.toIntExact(((Period) value).toTotalMonths());
      case DURATION -> JavaTimes.micros((Duration) value);
      default -> javaClass.cast(value);
    };
  }

  /** Intervals of any fields, and times of any precision, are held alike, so they need no cast. */
  @Override
  public ValueCodec<Object> fit(DataType actual, String path, boolean caseSensitive) {
    return Kind.of(actual) == Kind.of(type)
        ? new Retyped<>(this, actual, true)
        : ValueCodec.super.fit(actual, path, caseSensitive);
  }
}
