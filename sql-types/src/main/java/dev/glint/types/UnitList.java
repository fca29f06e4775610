package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An interval written as counts of units, such as {@code 1 day 2 hours}.
 *
 * @param fields a bit for each field that was named, from bit 0 for years to bit 5 for seconds
 */
record UnitList(IntervalValue span, int fields) {
  static final List<String> FIELDS = List.of("year", "month", "day", "hour", "minute", "second");
  private static final Pattern ITEM =
      Pattern.compile("\\s*([+-]?)\\s*(\\d*)(?:\\.(\\d*))?(?:\\s+|$)(\\S*)");

  static UnitList parse(String text) {
    String rest = text.trim().toLowerCase(Locale.ROOT).replaceFirst("^interval(\\s+|$)", "");
    if (rest.isEmpty()) {
      throw DateTimeErrors.invalidInterval("INPUT_IS_EMPTY", text, "it has no value");
    }
    long months = 0;
    long days = 0;
    long micros = 0;
    int fields = 0;
    Matcher item = ITEM.matcher(rest);
    for (int at = 0; at < rest.length(); at = item.end()) {
      boolean found = item.region(at, rest.length()).lookingAt();
      String fraction = found && item.group(3) != null ? item.group(3) : "";
      if (!found || (item.group(2).isEmpty() && fraction.isEmpty())) {
        throw DateTimeErrors.invalidInterval(
            "INVALID_VALUE", text, "a number must come before each unit");
      }
      if (fraction.length() > 9) {
        throw DateTimeErrors.invalidInterval(
            "INVALID_PRECISION", text, "a fraction has at most 9 digits");
      }
      String unit = singular(item.group(4));
      if (!unit.equals("second") && item.group(3) != null) {
        throw DateTimeErrors.invalidInterval(
            "INVALID_FRACTION", text, "only seconds may have a fraction");
      }
      try {
        long count = Long.parseLong(item.group(1) + "0" + item.group(2));
        switch (unit) {
          case "year" -> months = Math.addExact(months, Math.multiplyExact(count, 12));
          case "month" -> months = Math.addExact(months, count);
          case "week" -> days = Math.addExact(days, Math.multiplyExact(count, 7));
          case "day" -> days = Math.addExact(days, count);
          case "hour" -> micros = Math.addExact(micros, Math.multiplyExact(count, Micros.HOUR));
          case "minute" -> micros = Math.addExact(micros, Math.multiplyExact(count, Micros.MINUTE));
          case "second" -> micros = Math.addExact(micros, Math.multiplyExact(count, Micros.SECOND));
          case "millisecond" ->
              micros = Math.addExact(micros, Math.multiplyExact(count, Micros.MILLISECOND));
          case "microsecond" -> micros = Math.addExact(micros, count);
          case "" ->
              throw DateTimeErrors.invalidInterval(
                  "MISSING_UNIT", text, "the last number has no unit");
          default ->
              throw DateTimeErrors.invalidInterval(
                  "INVALID_UNIT", text, "'" + item.group(4) + "' is not a unit");
        }
        micros =
            Math.addExact(
                micros,
                (item.group(1).equals("-") ? -1 : 1) * IntervalText.fractionMicros(fraction));
        months = Math.toIntExact(months);
        days = Math.toIntExact(days);
      } catch (ArithmeticException | NumberFormatException tooLong) {
        throw DateTimeErrors.invalidInterval("ARITHMETIC_EXCEPTION", text, "it is too long");
      }
      fields |=
          1
              << FIELDS.indexOf(
                  unit.equals("week") ? "day" : unit.endsWith("second") ? "second" : unit);
    }
    return new UnitList(new IntervalValue((int) months, (int) days, micros), fields);
  }

  static String singular(String unit) {
    return unit.length() > 1 && unit.endsWith("s") ? unit.substring(0, unit.length() - 1) : unit;
  }
}
