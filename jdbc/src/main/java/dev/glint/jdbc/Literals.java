package dev.glint.jdbc;

import dev.glint.session.encode.Scalar;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Literal;
import dev.glint.types.DecimalTypes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Java objects as typed constants, which is how a parameter reaches the engine. */
final class Literals {
  private Literals() {}

  /** Later changes to the object do not reach the constant. */
  static Expr of(@Nullable Object value) throws SQLException {
    Object plain = plain(value);
    if (plain == null) {
      return Literal.NULL;
    } else if (plain instanceof Value own) {
      return new Literal(own.type(), own.boxed());
    }
    Scalar scalar = Scalar.of(plain.getClass());
    if (scalar != null) {
      return Errors.translating(() -> new Literal(scalar.type(), scalar.box(plain)));
    } else if (plain instanceof BigDecimal decimal) {
      DecimalType type = Errors.translating(() -> DecimalTypes.of(decimal));
      return new Literal(type, decimal.setScale(type.scale(), RoundingMode.HALF_UP));
    }
    return nested(plain);
  }

  /** The value in one of the few classes that the engine has a type for. */
  private static @Nullable Object plain(@Nullable Object value) throws SQLException {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    } else if (value instanceof BigInteger whole) {
      return new BigDecimal(whole);
    } else if (value instanceof Character || value instanceof UUID || value instanceof URL) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Blob blob) {
      return blob.length() == 0 ? new byte[0] : blob.getBytes(1, Math.toIntExact(blob.length()));
    } else if (value instanceof Clob clob) {
      return clob.length() == 0 ? "" : clob.getSubString(1, Math.toIntExact(clob.length()));
    } else if (value instanceof Array array) {
      return array instanceof GlintArray own ? own.value() : array.getArray();
    }
    return value instanceof GlintStruct own ? own.value() : plainTime(value);
  }

  private static @Nullable Object plainTime(@Nullable Object value) throws SQLException {
    if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    } else if (value instanceof Calendar calendar) {
      return calendar.toInstant();
    } else if (value instanceof Time || value instanceof LocalTime) {
      throw Errors.unsupported("the TIME type");
    }
    return value != null && value.getClass() == java.util.Date.class
        ? new Timestamp(((java.util.Date) value).getTime())
        : value;
  }

  private static Expr nested(Object value) throws SQLException {
    List<Expr> parts = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        parts.add(of(entry.getKey()));
        parts.add(of(entry.getValue()));
      }
      return new Expr.Call("map", parts, null);
    }
    Object elements =
        value instanceof Collection<?> collection
            ? collection.toArray()
            : value instanceof Struct struct ? struct.getAttributes() : value;
    if (!elements.getClass().isArray()) {
      throw Errors.unsupported("parameters of " + value.getClass());
    }
    for (int i = 0; i < java.lang.reflect.Array.getLength(elements); i++) {
      parts.add(of(java.lang.reflect.Array.get(elements, i)));
    }
    return new Expr.Call(value instanceof Struct ? "struct" : "array", parts, null);
  }

  /** The value, converted to the type that a constant of {@link Types} names. */
  static Expr of(@Nullable Object value, int typeCode, @Nullable Integer scale)
      throws SQLException {
    if (value != null && (typeCode == Types.DECIMAL || typeCode == Types.NUMERIC)) {
      Object number = value instanceof Boolean truth ? (truth ? 1 : 0) : value;
      BigDecimal decimal =
          new Value(number.toString(), DataTypes.StringType, ZoneOffset.UTC).to(BigDecimal.class);
      return of(scale == null ? decimal : decimal.setScale(scale, RoundingMode.HALF_UP));
    }
    Expr given = of(value);
    DataType type = JdbcType.forCode(typeCode);
    boolean fits =
        value == null
            || (given instanceof Literal literal && JdbcType.of(literal.type()).code() == typeCode);
    return type == null || fits ? given : new Expr.Cast(given, type, false, null);
  }
}
