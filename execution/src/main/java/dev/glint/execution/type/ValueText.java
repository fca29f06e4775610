package dev.glint.execution.type;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Boxed values, as {@link Kind} describes them, as text. */
public final class ValueText {

  private ValueText() {}

  /** What {@code CAST(value AS STRING)} gives. */
  public static String cast(Object value, DataType type, Semantics semantics) {
    TextStyle style = semantics.ansi() ? TextStyle.ANSI_CAST : TextStyle.LEGACY_CAST;
    return style.text(TypeOperators.of(type), value, Zone.of(semantics.zone()));
  }

  /** What {@code show()} prints in a cell, before it is cut short or escaped. */
  public static String show(@Nullable Object value, DataType type, ZoneId zone) {
    return TextStyle.SHOW.text(TypeOperators.of(type), value, Zone.of(zone));
  }

  /** As {@link #show}, with floating-point numbers {@link #withoutExponent}. */
  public static String report(@Nullable Object value, DataType type, ZoneId zone) {
    return TextStyle.REPORT.text(TypeOperators.of(type), value, Zone.of(zone));
  }

  /**
   * Java's text of a float or a double, with the same digits in their places. The exponent stays
   * below 1E-7 and from 1E21 on, where there would be too many zeros to count.
   */
  public static String withoutExponent(String number) {
    int mark = number.indexOf('E');
    int exponent = mark < 0 ? 0 : Integer.parseInt(number.substring(mark + 1));
    if (mark < 0 || exponent < -7 || exponent > 20) {
      return number;
    }
    BigDecimal exact = new BigDecimal(number).stripTrailingZeros();
    return exact.setScale(Math.max(exact.scale(), 1)).toPlainString();
  }

  /** The value as a SQL literal of its type, for messages and plans. */
  public static String literal(@Nullable Object value, DataType type, ZoneId zone) {
    return value == null ? "NULL" : TypeOperators.of(type).literal(value, Zone.of(zone));
  }

  /** A literal as it appears in the name of a result column: numbers and strings are bare. */
  public static String columnName(@Nullable Object value, DataType type, ZoneId zone) {
    Kind kind = Kind.of(type);
    if (value != null && kind == Kind.ARRAY) {
      return arrayName(value, type, zone);
    }
    return value != null && (kind == Kind.STRING || kind.isNumeric())
        ? value.toString()
        : literal(value, type, zone);
  }

  private static String arrayName(@Nullable Object value, DataType type, ZoneId zone) {
    if (value instanceof List<?> elements && type instanceof ArrayType array) {
      StringJoiner out = new StringJoiner(", ", "ARRAY(", ")");
      elements.forEach(element -> out.add(arrayName(element, array.elementType(), zone)));
      return out.toString();
    }
    return value == null ? "CAST(NULL AS " + type.sql() + ")" : literal(value, type, zone);
  }
}
