package dev.glint.sql;

import dev.glint.encoder.Scalar;
import dev.glint.error.DatasetErrors;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.syntax.Expr;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Decimals;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Java values as constant expressions. */
final class JavaLiterals {
  private JavaLiterals() {}

  /** A column stands for itself. */
  static Expr of(@Nullable Object value) {
    if (value == null) {
      return Expr.Literal.NULL;
    } else if (value instanceof Column column) {
      return column.expr;
    }
    Scalar scalar = Scalar.of(value.getClass());
    if (scalar != null) {
      return new Expr.Literal(scalar.type(), scalar.box(value));
    } else if (value instanceof BigDecimal || value instanceof BigInteger) {
      BigDecimal given =
          value instanceof BigInteger whole ? new BigDecimal(whole) : (BigDecimal) value;
      DecimalType type = PublicExceptions.call(() -> DecimalTypes.of(given));
      return new Expr.Literal(type, given.setScale(type.scale(), RoundingMode.HALF_UP));
    } else if (value instanceof Character || value instanceof UUID) {
      return Expr.Literal.of(value.toString());
    } else if (value instanceof Enum<?> constant) {
      return Expr.Literal.of(constant.name());
    } else if (value instanceof VariantVal variant) {
      return new Expr.Literal(DataTypes.VariantType, variant.boxed());
    } else if (value instanceof CalendarInterval interval) {
      return new Expr.Literal(DataTypes.CalendarIntervalType, interval.boxed());
    }
    return ofNested(value);
  }

  static List<Expr> all(Iterable<?> values) {
    List<Expr> all = new ArrayList<>();
    values.forEach(value -> all.add(of(value)));
    return all;
  }

  private static Expr ofNested(Object value) {
    List<Expr> parts = new ArrayList<>();
    if (value instanceof Collection<?> collection) {
      return new Expr.Call("array", all(collection), null);
    } else if (value instanceof Row row) {
      return new Expr.Call("struct", all(row.toList()), null);
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, mapped) -> parts.addAll(List.of(of(key), of(mapped))));
      return new Expr.Call("map", parts, null);
    } else if (!value.getClass().isArray()) {
      throw PublicExceptions.translate(DatasetErrors.notALiteral(value));
    }
    DataType type = typeOf(value.getClass());
    if (type != null) {
      return new Expr.Literal(type, box(value, type));
    }
    for (int i = 0; i < Array.getLength(value); i++) {
      parts.add(of(Array.get(value, i)));
    }
    return new Expr.Call("array", parts, null);
  }

  /** The type of every value of a class, or null if that depends on the value. */
  private static @Nullable DataType typeOf(Class<?> type) {
    Scalar scalar = Scalar.of(MethodType.methodType(type).wrap().returnType());
    if (scalar != null) {
      return scalar.type();
    } else if (type == BigDecimal.class) {
      return DecimalType.SYSTEM_DEFAULT();
    }
    DataType element = type.isArray() ? typeOf(type.getComponentType()) : null;
    return element == null ? null : new ArrayType(element, true);
  }

  private static @Nullable Object box(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    } else if (type instanceof ArrayType array) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (int i = 0; i < Array.getLength(value); i++) {
        elements.add(box(Array.get(value, i), array.elementType()));
      }
      return elements;
    } else if (value instanceof BigDecimal number && type instanceof DecimalType decimal) {
      BigDecimal fitted = Decimals.fit(number, decimal.precision(), decimal.scale());
      if (fitted == null) {
        throw PublicExceptions.translate(DatasetErrors.decimalTooLarge(number, type.sql()));
      }
      return fitted;
    }
    return ((Expr.Literal) of(value)).value();
  }
}
