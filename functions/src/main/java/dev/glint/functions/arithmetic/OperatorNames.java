package dev.glint.functions.arithmetic;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.types.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spark's names for the columns of {@code +} and {@code -}, which show how it rewrites them. */
final class OperatorNames {
  private OperatorNames() {}

  static String name(String symbol, List<String> operands, List<DataType> types) {
    if (operands.size() == 1) {
      return "(" + symbol + " " + operands.get(0) + ")";
    }
    boolean adds = symbol.equals("+");
    String name = null;
    if (types.size() == 2 && (adds || symbol.equals("-"))) {
      name = moved(adds, operands.get(0), types.get(0), operands.get(1), types.get(1));
      if (name == null && adds) {
        name = moved(true, operands.get(1), types.get(1), operands.get(0), types.get(0));
      }
    } else if (types.size() == 2 && symbol.equals("*") && Kind.of(types.get(1)).isAnsiInterval()) {
      name = "(" + operands.get(1) + " * " + operands.get(0) + ")";
    }
    return name != null ? name : "(" + operands.get(0) + " " + symbol + " " + operands.get(1) + ")";
  }

  /** The name of a date or timestamp that is moved by an amount, and otherwise null. */
  private static @Nullable String moved(
      boolean adds, String start, DataType startType, String amount, DataType amountType) {
    Kind point = Kind.of(startType);
    Kind by = Kind.of(amountType);
    if (point == Kind.TIME || (by == Kind.TIME && !adds)) {
      return start + (adds ? " + " : " - ") + amount;
    } else if (by == Kind.TIME || (!point.isDatetime() && point != Kind.STRING)) {
      return null;
    }
    if (point == Kind.DATE && by.isIntegral()) {
      return (adds ? "date_add(" : "date_sub(") + start + ", " + amount + ")";
    }
    if (point == Kind.DATE
        && amountType instanceof DayTimeIntervalType type
        && type.endField() == DayTimeIntervalType.DAY) {
      String days = "extractansiintervaldays(" + amount + ")";
      return "date_add(" + start + ", " + (adds ? days : "(- " + days + ")") + ")";
    }
    boolean interval =
        by.isAnsiInterval()
            || by == Kind.CALENDAR_INTERVAL
            || (adds && by == Kind.NULL && point != Kind.STRING);
    return interval ? start + (adds ? " + " : " - ") + amount : null;
  }
}
