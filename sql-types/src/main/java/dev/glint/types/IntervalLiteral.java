package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.YearMonthIntervalType;
import java.util.Locale;

/** The type and the boxed value of an INTERVAL literal. Bad text is an error. */
public record IntervalLiteral(DataType type, Object value) {
  /**
   * A list of counts and units, such as {@code 1 day -2 hours}. The units decide the type, and
   * years or months do not mix with the others.
   */
  public static IntervalLiteral ofUnits(String text) {
    UnitList list = UnitList.parse(text);
    int first = Integer.numberOfTrailingZeros(list.fields());
    int last = 31 - Integer.numberOfLeadingZeros(list.fields());
    IntervalValue span = list.span();
    if (last < 2) {
      return new IntervalLiteral(
          new YearMonthIntervalType((byte) first, (byte) last), span.months());
    }
    if (first < 2) {
      throw DateTimeErrors.invalidInterval(
          "MIXED_UNITS", text, "years and months cannot be mixed with shorter units");
    }
    try {
      long micros = Math.addExact(Math.multiplyExact(span.days(), Micros.DAY), span.microseconds());
      return new IntervalLiteral(
          new DayTimeIntervalType((byte) (first - 2), (byte) (last - 2)), micros);
    } catch (ArithmeticException tooLong) {
      throw DateTimeErrors.intervalOverflow();
    }
  }

  /** {@code INTERVAL 'text' from TO to}, with a minus before the quote if {@code negated}. */
  public static IntervalLiteral ofRange(String text, boolean negated, String from, String to) {
    int first = UnitList.FIELDS.indexOf(UnitList.singular(from.toLowerCase(Locale.ROOT)));
    int last = UnitList.FIELDS.indexOf(UnitList.singular(to.toLowerCase(Locale.ROOT)));
    if (first < 0 || first >= last || (first < 2 && last >= 2)) {
      throw DateTimeErrors.invalidInterval(
          "UNSUPPORTED_FROM_TO_EXPRESSION", text, "no interval runs from " + from + " to " + to);
    }
    String signed = negated ? IntervalText.negate(text.trim()) : text;
    if (first == 0) {
      YearMonthIntervalType type = DataTypes.createYearMonthIntervalType();
      return new IntervalLiteral(type, IntervalText.parseYearMonth(signed, type));
    }
    DayTimeIntervalType type = new DayTimeIntervalType((byte) (first - 2), (byte) (last - 2));
    return new IntervalLiteral(type, IntervalText.parseDayTime(signed, type));
  }
}
