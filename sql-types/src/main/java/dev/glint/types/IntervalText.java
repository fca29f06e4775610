package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import dev.glint.error.SqlError;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.YearMonthIntervalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Intervals of the two ANSI types, and of the calendar type, to and from text. */
public final class IntervalText {
  private static final Pattern QUOTED =
      Pattern.compile(
          "INTERVAL\\s+([+-]?)'([^']*)'\\s+(\\w+)(?:\\s+TO\\s+(\\w+))?", Pattern.CASE_INSENSITIVE);
  private static final Pattern YEAR_MONTH = Pattern.compile("([+-]?)(\\d+)(?:-(\\d+))?");
  private static final Pattern DAY_TIME =
      Pattern.compile("([+-]?)(\\d{1,13})( \\d{1,2})?(:\\d{1,2})?(:\\d{1,2})?(?:\\.(\\d{1,9}))?");

  private IntervalText() {}

  /**
   * The months of {@code 1-2}, or of {@code INTERVAL '1-2' YEAR TO MONTH}; bad text is an error.
   */
  public static int parseYearMonth(String text, YearMonthIntervalType type) {
    Matcher parts = YEAR_MONTH.matcher(unquote(text, type));
    if (!parts.matches() || (parts.group(3) != null) != (type.startField() != type.endField())) {
      throw unmatched(text, type);
    }
    BigInteger months = new BigInteger(parts.group(2));
    if (type.startField() == YearMonthIntervalType.YEAR) {
      months = months.multiply(BigInteger.valueOf(12));
    }
    if (parts.group(3) != null) {
      BigInteger month = new BigInteger(parts.group(3));
      if (month.compareTo(BigInteger.valueOf(11)) > 0) {
        throw DateTimeErrors.invalidInterval("INTERVAL_PARSING", text, "the month is above 11");
      }
      months = months.add(month);
    }
    months = parts.group(1).equals("-") ? months.negate() : months;
    if (months.bitLength() > 31) {
      throw DateTimeErrors.invalidInterval("INTERVAL_PARSING", text, "it is too long");
    }
    return months.intValue();
  }

  /** The microseconds of text such as {@code 1 02:03:04.5}, with the fields of the type. */
  public static long parseDayTime(String text, DayTimeIntervalType type) {
    Matcher parts = DAY_TIME.matcher(unquote(text, type));
    if (!parts.matches()) {
      throw unmatched(text, type);
    }
    int field = type.startField();
    long sign = parts.group(1).equals("-") ? -1 : 1;
    try {
      long micros =
          Math.multiplyExact(sign * Long.parseLong(parts.group(2)), Micros.ofField(field));
      for (int group = 3; group <= 5; group++) {
        String part = parts.group(group);
        if (part == null) {
          continue;
        }
        field++;
        if (field > type.endField() || (group == 3) != (field == DayTimeIntervalType.HOUR)) {
          throw unmatched(text, type);
        }
        int value = Integer.parseInt(part.substring(1));
        if (value > (group == 3 ? 23 : 59)) {
          throw DateTimeErrors.invalidInterval(
              "DAY_TIME_PARSING", text, value + " is too large for its field");
        }
        micros = Math.addExact(micros, sign * value * Micros.ofField(field));
      }
      String fraction = parts.group(6);
      if (field != type.endField() || (fraction != null && field != DayTimeIntervalType.SECOND)) {
        throw unmatched(text, type);
      }
      return fraction == null ? micros : Math.addExact(micros, sign * fractionMicros(fraction));
    } catch (ArithmeticException tooLong) {
      throw DateTimeErrors.invalidInterval("DAY_TIME_PARSING", text, "it is too long");
    }
  }

  /** The span of text such as {@code interval 1 year -2 days 3.5 seconds}; bad text is an error. */
  public static IntervalValue parseCalendar(String text) {
    return UnitList.parse(text).span();
  }

  static long fractionMicros(String digits) {
    return Long.parseLong((digits + "000000").substring(0, 6));
  }

  /** The signed value inside {@code INTERVAL '...' UNITS}, or the text itself. */
  private static String unquote(String text, DataType type) {
    Matcher quoted = QUOTED.matcher(text.trim());
    if (!quoted.matches()) {
      return text.trim();
    }
    String units = quoted.group(3) + (quoted.group(4) == null ? "" : " to " + quoted.group(4));
    if (!type.simpleString().equalsIgnoreCase("interval " + units)) {
      throw unmatched(text, type);
    }
    return quoted.group(1).equals("-") ? negate(quoted.group(2)) : quoted.group(2);
  }

  /** The text of a value with the opposite sign. */
  public static String negate(String value) {
    return value.startsWith("-")
        ? value.substring(1)
        : "-" + (value.startsWith("+") ? value.substring(1) : value);
  }

  private static SqlError unmatched(String text, DataType type) {
    return DateTimeErrors.invalidInterval(
        "UNMATCHED_FORMAT_STRING", text, "it does not have the fields of " + type.sql());
  }

  /** Text such as {@code INTERVAL '1-2' YEAR TO MONTH}. */
  public static String formatYearMonth(int months, YearMonthIntervalType type) {
    long size = Math.abs((long) months);
    String value =
        type.startField() == YearMonthIntervalType.MONTH
            ? Long.toString(size)
            : size / 12 + (type.endField() == YearMonthIntervalType.YEAR ? "" : "-" + size % 12);
    return quote(months < 0, value, type);
  }

  /** Text such as {@code INTERVAL '1 02:03:04.5' DAY TO SECOND}. */
  public static String formatDayTime(long micros, DayTimeIntervalType type) {
    StringBuilder value = new StringBuilder();
    long rest = micros;
    for (int field = type.startField(); field <= type.endField(); field++) {
      long count = Math.abs(rest / Micros.ofField(field));
      rest %= Micros.ofField(field);
      if (field > type.startField()) {
        value.append(field == DayTimeIntervalType.HOUR ? ' ' : ':');
      }
      value.append(count < 10 && field != DayTimeIntervalType.DAY ? "0" : "").append(count);
    }
    if (type.endField() == DayTimeIntervalType.SECOND && rest != 0) {
      value.append(seconds(Math.abs(rest)).substring(1));
    }
    return quote(micros < 0, value.toString(), type);
  }

  private static String quote(boolean negative, String value, DataType type) {
    return "INTERVAL '"
        + (negative ? "-" : "")
        + value
        + "'"
        + type.sql().substring("INTERVAL".length());
  }

  private static String seconds(long micros) {
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
  }

  /** Text such as {@code 1 years 2 days 3.5 seconds}. */
  public static String formatCalendar(IntervalValue span) {
    long micros = span.microseconds();
    long[] counts = {
      span.months() / 12,
      span.months() % 12,
      span.days(),
      micros / Micros.HOUR,
      micros % Micros.HOUR / Micros.MINUTE
    };
    String[] units = {" years", " months", " days", " hours", " minutes"};
    StringJoiner text = new StringJoiner(" ").setEmptyValue("0 seconds");
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != 0) {
        text.add(counts[i] + units[i]);
      }
    }
    if (micros % Micros.MINUTE != 0) {
      text.add(seconds(micros % Micros.MINUTE) + " seconds");
    }
    return text.toString();
  }
}
