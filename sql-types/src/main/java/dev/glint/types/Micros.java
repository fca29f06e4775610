package dev.glint.types;

import dev.glint.sql.types.DayTimeIntervalType;

/** Lengths of time in microseconds, and the fields of a wall-clock time. */
public final class Micros {
  public static final long MILLISECOND = 1000;
  public static final long SECOND = 1000 * MILLISECOND;
  public static final long MINUTE = 60 * SECOND;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;

  private Micros() {}

  /** The length of a field of {@link DayTimeIntervalType}. */
  public static long ofField(int field) {
    return switch (field) {
      case DayTimeIntervalType.DAY -> DAY;
      case DayTimeIntervalType.HOUR -> HOUR;
      case DayTimeIntervalType.MINUTE -> MINUTE;
      default -> SECOND;
    };
  }

  /**
   * The microseconds of whole seconds and a fraction that is not negative.
   *
   * @throws ArithmeticException if they do not fit
   */
  public static long of(long seconds, long fraction) {
    return seconds < 0
        ? Math.addExact(Math.multiplyExact(seconds + 1, SECOND), fraction - SECOND)
        : Math.addExact(Math.multiplyExact(seconds, SECOND), fraction);
  }

  public static int date(long wallClock) {
    return (int) Math.floorDiv(wallClock, DAY);
  }

  public static long timeOfDay(long wallClock) {
    return Math.floorMod(wallClock, DAY);
  }

  public static int hour(long wallClock) {
    return (int) (timeOfDay(wallClock) / HOUR);
  }

  public static int minute(long wallClock) {
    return (int) (Math.floorMod(wallClock, HOUR) / MINUTE);
  }

  public static int second(long wallClock) {
    return (int) (Math.floorMod(wallClock, MINUTE) / SECOND);
  }
}
