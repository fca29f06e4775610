package dev.glint.types;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.YearMonthIntervalType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Boxed values, as {@link Kind} describes them, as text. */
public final class ValueText {
  private enum Style {
    ANSI_CAST,
    LEGACY_CAST,
    SHOW,
    REPORT
  }

  private ValueText() {}

  /** What {@code CAST(value AS STRING)} gives. */
  public static String cast(Object value, DataType type, Semantics semantics) {
    return text(
        value,
        type,
        Zone.of(semantics.zone()),
        semantics.ansi() ? Style.ANSI_CAST : Style.LEGACY_CAST);
  }

  /** What {@code show()} prints in a cell, before it is cut short or escaped. */
  public static String show(@Nullable Object value, DataType type, ZoneId zone) {
    return text(value, type, Zone.of(zone), Style.SHOW);
  }

  /** As {@link #show}, with floating-point numbers {@link #withoutExponent}. */
  public static String report(@Nullable Object value, DataType type, ZoneId zone) {
    return text(value, type, Zone.of(zone), Style.REPORT);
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
    if (value == null) {
      return "NULL";
    }
    String text = show(value, type, zone);
    return switch (Kind.of(type)) {
      case BYTE -> text + "Y";
      case SHORT -> text + "S";
      case LONG -> text + "L";
      case DECIMAL -> text + "BD";
      case FLOAT -> "CAST('" + text + "' AS FLOAT)";
      case DOUBLE ->
          Double.isFinite((Double) value) ? text + "D" : "CAST('" + text + "' AS DOUBLE)";
      case STRING -> "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
      case BINARY -> "X'" + HexFormat.of().withUpperCase().formatHex((byte[]) value) + "'";
      case DATE, TIMESTAMP, TIMESTAMP_NTZ, CALENDAR_INTERVAL -> type.sql() + " '" + text + "'";
      default -> text;
    };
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

  private static String text(@Nullable Object value, DataType type, Zone zone, Style style) {
    boolean shown = style == Style.SHOW || style == Style.REPORT;
    if (value == null) {
      return shown ? "NULL" : "null";
    }
    return switch (Kind.of(type)) {
      case DECIMAL ->
          style == Style.LEGACY_CAST ? value.toString() : ((BigDecimal) value).toPlainString();
      case BINARY ->
          shown
              ? "[" + HexFormat.ofDelimiter(" ").withUpperCase().formatHex((byte[]) value) + "]"
              : new String((byte[]) value, StandardCharsets.UTF_8);
      case FLOAT, DOUBLE ->
          style == Style.REPORT ? withoutExponent(value.toString()) : value.toString();
      case DATE -> DateTimeText.formatDate((Integer) value);
      case TIMESTAMP -> DateTimeText.formatTimestamp((Long) value, zone);
      case TIMESTAMP_NTZ -> DateTimeText.formatTimestamp((Long) value, Zone.UTC);
      case YEAR_MONTH_INTERVAL ->
          IntervalText.formatYearMonth((Integer) value, (YearMonthIntervalType) type);
      case DAY_TIME_INTERVAL ->
          IntervalText.formatDayTime((Long) value, (DayTimeIntervalType) type);
      case CALENDAR_INTERVAL -> IntervalText.formatCalendar((IntervalValue) value);
      case ARRAY -> {
        StringJoiner out = new StringJoiner(", ", "[", "]");
        for (Object element : (List<?>) value) {
          out.add(text(element, ((ArrayType) type).elementType(), zone, style));
        }
        yield out.toString();
      }
      case MAP -> {
        MapValue map = (MapValue) value;
        MapType mapType = (MapType) type;
        StringJoiner out = new StringJoiner(", ", "{", "}");
        for (int i = 0; i < map.size(); i++) {
          out.add(
              text(map.keys().get(i), mapType.keyType(), zone, style)
                  + " -> "
                  + text(map.values().get(i), mapType.valueType(), zone, style));
        }
        yield out.toString();
      }
      case STRUCT -> {
        List<?> fields = (List<?>) value;
        StringJoiner out = new StringJoiner(", ", "{", "}");
        for (int i = 0; i < fields.size(); i++) {
          out.add(text(fields.get(i), ((StructType) type).apply(i).dataType(), zone, style));
        }
        yield out.toString();
      }
      default -> value.toString();
    };
  }
}
