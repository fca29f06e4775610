package dev.glint.jdbc;

import dev.glint.encoder.Scalar;
import dev.glint.execution.variant.Variants;
import dev.glint.sql.VariantVal;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.syntax.Expr;
import dev.glint.types.HybridCalendar;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Java objects as parameters. Later changes to an object do not reach its parameter. */
final class JavaParameters {
  private static final Parameter UNTYPED_NULL = new Parameter.Constant(Expr.Literal.NULL);

  private JavaParameters() {}

  static Parameter of(@Nullable Object value) throws SQLException {
    Object plain = plain(value);
    if (plain == null) {
      return UNTYPED_NULL;
    } else if (plain instanceof java.util.Date time) {
      return ofTime(time, TimeZone.getDefault());
    } else if (plain instanceof Calendar calendar) {
      return ofTime(calendar.getTime(), calendar.getTimeZone());
    } else if (plain instanceof BigDecimal number) {
      return ofDecimal(number);
    } else if (plain instanceof LocalTime time
        && time.toNanoOfDay() % TimesOfDay.MICROSECOND != 0) {
      return new Parameter.Constant(
          new Expr.Literal(new TimeType(TimeType.MAX_PRECISION), time.toNanoOfDay()));
    } else if (plain instanceof VariantVal variant) {
      return new Parameter.Constant(
          new Expr.Literal(
              DataTypes.VariantType, Variants.join(variant.getMetadata(), variant.getValue())));
    } else if (plain instanceof GlintArray own) {
      return ofOwn(own.value(), own);
    } else if (plain instanceof GlintStruct own) {
      return ofOwn(own.value(), own);
    }
    Scalar scalar = Scalar.of(plain.getClass());
    return scalar == null
        ? nested(plain)
        : new Parameter.Constant(Errors.translating(() -> Parameter.literal(scalar, plain)));
  }

  /** One of {@code java.util.Date}'s family, whose fields are those that it has in a zone. */
  static Parameter ofTime(java.util.Date time, TimeZone zone) throws SQLException {
    LocalDateTime wallClock = HybridCalendar.wallClock(time.getTime(), zone);
    if (time instanceof java.sql.Time) {
      return of(wallClock.toLocalTime().withNano(Math.floorMod(time.getTime(), 1000) * 1_000_000));
    } else if (time instanceof java.sql.Date) {
      return new Parameter.Day(wallClock.toLocalDate(), zone);
    }
    Timestamp instant = new Timestamp(time.getTime());
    if (time instanceof Timestamp precise) {
      instant.setNanos(precise.getNanos());
    }
    return new Parameter.Moment(instant, wallClock.withNano(instant.getNanos()));
  }

  private static Parameter ofDecimal(BigDecimal number) {
    BigDecimal shortest = fits(number) ? number : number.stripTrailingZeros();
    return fits(shortest)
        ? new Parameter.Constant(Parameter.decimal(shortest))
        : new Parameter.LongDecimal(number);
  }

  private static boolean fits(BigDecimal number) {
    long whole = Math.max((long) number.precision() - number.scale(), 0);
    return whole + Math.max(number.scale(), 0) <= DecimalType.MAX_PRECISION;
  }

  private static Parameter ofOwn(ResultValue value, Object wrapper) throws SQLException {
    Expr.Literal whole = new Expr.Literal(value.type(), value.boxed());
    return hasTimes(value.type())
        ? new Parameter.WithTimes(whole, nested(wrapper))
        : new Parameter.Constant(whole);
  }

  private static boolean hasTimes(DataType type) {
    if (type instanceof ArrayType array) {
      return hasTimes(array.elementType());
    } else if (type instanceof MapType map) {
      return hasTimes(map.keyType()) || hasTimes(map.valueType());
    } else if (type instanceof StructType struct) {
      return struct.toList().stream().anyMatch(field -> hasTimes(field.dataType()));
    }
    return Kind.of(type).isDatetime();
  }

  /** The value in one of the few classes that the engine has a type for. */
  private static @Nullable Object plain(@Nullable Object value) throws SQLException {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    } else if (value instanceof BigInteger whole) {
      return new BigDecimal(whole);
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof UUID
        || value instanceof URL) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Blob blob) {
      return blob.length() == 0
          ? new byte[0]
          : ParameterStreams.bytes(blob.getBinaryStream(), blob.length());
    } else if (value instanceof Clob clob) {
      return clob.length() == 0
          ? ""
          : ParameterStreams.text(clob.getCharacterStream(), clob.length());
    } else if (value instanceof SQLXML xml) {
      return xml.getString();
    } else if (value instanceof InputStream in) {
      return ParameterStreams.bytes(in);
    } else if (value instanceof Reader in) {
      return ParameterStreams.text(in);
    }
    return plainTime(value);
  }

  private static @Nullable Object plainTime(@Nullable Object value) throws SQLException {
    if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    } else if (value instanceof OffsetTime) {
      throw Errors.unsupported("times of day with a zone");
    } else if (value instanceof Period period && !period.withYears(0).withMonths(0).isZero()) {
      throw Errors.invalidValue(
          "An interval of years and months cannot hold the days of " + period + ".");
    }
    return value;
  }

  private static Parameter nested(Object value) throws SQLException {
    List<Parameter> parts = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        parts.add(of(entry.getKey()));
        parts.add(of(entry.getValue()));
      }
      return new Parameter.Nested("map", parts);
    } else if (value instanceof Struct struct) {
      return struct(struct.getAttributes());
    }
    Object elements =
        value instanceof Collection<?> collection
            ? collection.toArray()
            : value instanceof java.sql.Array array ? array.getArray() : value;
    if (!elements.getClass().isArray()) {
      throw Errors.unsupported("parameters of " + value.getClass());
    }
    for (int i = 0; i < Array.getLength(elements); i++) {
      parts.add(of(Array.get(elements, i)));
    }
    return new Parameter.Nested("array", parts);
  }

  static Parameter struct(@Nullable Object[] attributes) throws SQLException {
    List<Parameter> fields = new ArrayList<>();
    for (Object attribute : attributes) {
      fields.add(of(attribute));
    }
    return new Parameter.Nested("struct", fields);
  }

  /** A NULL of the type that a constant of {@link Types} names. */
  static Parameter nullOf(int typeCode) {
    DataType type =
        JdbcType.isDecimal(typeCode) ? DataTypes.createDecimalType() : JdbcType.forCode(typeCode);
    return type == null ? UNTYPED_NULL : new Parameter.TypedNull(type);
  }

  /**
   * The value, converted to the type that a constant of {@link Types} names.
   *
   * @param size the scale of a decimal, or the length of a stream
   */
  static Parameter of(@Nullable Object value, int typeCode, @Nullable Integer size)
      throws SQLException {
    if (value == null) {
      return nullOf(typeCode);
    }
    DataType type = JdbcType.forCode(typeCode);
    if (value instanceof InputStream in && size != null) {
      return converted(ParameterStreams.bytes(in, size), type, typeCode);
    } else if (value instanceof Reader in && size != null) {
      return converted(ParameterStreams.text(in, size), type, typeCode);
    } else if (JdbcType.isDecimal(typeCode)) {
      Object number = value instanceof Boolean truth ? (truth ? 1 : 0) : value;
      BigDecimal decimal =
          new ResultValue(number.toString(), DataTypes.StringType, ZoneOffset.UTC)
              .to(BigDecimal.class);
      return ofDecimal(size == null ? decimal : decimal.setScale(size, RoundingMode.HALF_UP));
    }
    JdbcType.checkSupported(typeCode);
    return converted(value, type, typeCode);
  }

  private static Parameter converted(@Nullable Object value, @Nullable DataType type, int typeCode)
      throws SQLException {
    Parameter given = of(value);
    if (type == null) {
      return given;
    } else if (typeCode == Types.DATE && given instanceof Parameter.Moment moment) {
      TimeZone zone = value instanceof Calendar own ? own.getTimeZone() : TimeZone.getDefault();
      return new Parameter.Day(moment.wallClock().toLocalDate(), zone);
    } else if (typeCode == Types.DATE
        && (value instanceof OffsetDateTime || value instanceof ZonedDateTime)) {
      return of(LocalDate.from((TemporalAccessor) value));
    } else if (typeCode == Types.TIMESTAMP && given instanceof Parameter.Day day) {
      return day.start();
    } else if (value instanceof String text && Kind.of(type).isDatetime()) {
      return ofText(text, typeCode);
    }
    Expr expression = Errors.translating(() -> given.at(type));
    return expression instanceof Expr.Literal literal
            && JdbcType.of(literal.type()).code() == typeCode
        ? given
        : new Parameter.Constant(new Expr.Cast(expression, type, false, null));
  }

  private static Parameter ofText(String text, int typeCode) throws SQLException {
    ResultValue value = new ResultValue(text, DataTypes.StringType, ZoneOffset.UTC);
    return of(typeCode == Types.DATE ? value.toDate(null) : value.toTimestamp(null));
  }
}
