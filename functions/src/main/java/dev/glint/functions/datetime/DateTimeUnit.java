package dev.glint.functions.datetime;

import dev.glint.error.DateTimeErrors;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.types.Dates;
import dev.glint.types.Intervals;
import dev.glint.types.Micros;
import dev.glint.types.Timestamps;
import dev.glint.types.Zone;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A unit of time, by which timestamps are moved, measured and truncated. */
enum DateTimeUnit {
  MICROSECOND(1, 0),
  MILLISECOND(Micros.MILLISECOND, 0),
  SECOND(Micros.SECOND, 0),
  MINUTE(Micros.MINUTE, 0),
  HOUR(Micros.HOUR, 0),
  DAY(Micros.DAY, 0),
  WEEK(7 * Micros.DAY, 0),
  MONTH(0, 1),
  QUARTER(0, 3),
  YEAR(0, 12);

  private final long micros;
  private final int months;

  DateTimeUnit(long micros, int months) {
    this.micros = micros;
    this.months = months;
  }

  static Optional<DateTimeUnit> named(String name) {
    return Arrays.stream(values()).filter(unit -> unit.name().equalsIgnoreCase(name)).findFirst();
  }

  /** As {@link #named}, with the abbreviations that truncation takes. */
  static Optional<DateTimeUnit> ofTruncation(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "YYYY", "YY" -> Optional.of(YEAR);
      case "MM", "MON" -> Optional.of(MONTH);
      case "DD" -> Optional.of(DAY);
      default -> named(name);
    };
  }

  String plural() {
    return name().toLowerCase(Locale.ROOT) + "s";
  }

  long add(long instant, long count, Zone zone) {
    long amount;
    try {
      amount = Math.multiplyExact(count, micros + months);
    } catch (ArithmeticException outOfRange) {
      throw DateTimeErrors.overflow("add " + count + " " + this + " to a timestamp");
    }
    if (months > 0) {
      return Timestamps.addMonths(instant, amount, zone);
    }
    return compareTo(DAY) < 0
        ? Timestamps.add(instant, amount, 1)
        : Timestamps.addDayTime(instant, amount, zone);
  }

  /** The whole units from one wall-clock time to another. */
  long between(long start, long end) {
    return months > 0
        ? Timestamps.wholeMonthsBetween(start, end) / months
        : Intervals.minus(end, start) / micros;
  }

  /** The first day of the unit that holds a day. */
  int truncate(int days) {
    if (months == 0) {
      return this == WEEK ? days - Dates.weekday(days) : days;
    }
    long civil = Dates.civil(days);
    int month = (int) (civil >> Dates.MONTH_SHIFT) & 15;
    return this == MONTH
        ? days - ((int) civil & 31) + 1
        : (int)
            Dates.of(
                (int) (civil >> Dates.YEAR_SHIFT), this == YEAR ? 1 : (month - 1) / 3 * 3 + 1, 1);
  }

  long truncate(long instant, Zone zone) {
    if (compareTo(DAY) > 0) {
      return zone.startOfDay(truncate(zone.toDate(instant)));
    }
    long wallClock = zone.toWallClock(instant);
    return zone.toInstant(Timestamps.add(wallClock, -Math.floorMod(wallClock, micros), 1), instant);
  }

  /** Truncates the rows that are not NULL in {@code out}. Neighbours often share their result. */
  void truncateAll(FixedVector instants, Zone zone, FixedVector out) {
    long span = months > 0 || this == WEEK ? Micros.DAY : micros;
    long result = 0;
    // The instants that have this result, as long as they have this offset.
    long first = 0;
    long end = 0;
    int offset = 0;
    for (int row = 0; row < out.size(); row++) {
      long instant = instants.getLong(row);
      if (!out.isNull(row)
          && (instant < first || instant >= end || zone.offsetSeconds(instant) != offset)) {
        result = truncate(instant, zone);
        offset = zone.offsetSeconds(instant);
        first = instant - Math.floorMod(instant % span + offset * Micros.SECOND, span);
        end = first + span;
      }
      Memory.putLong(out.address() + 8L * row, result);
    }
  }
}
