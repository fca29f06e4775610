package dev.glint.core.settings;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as settings write them, such as {@code 100ms} or {@code 2h}. */
public final class TimeSpan {
  private TimeSpan() {}

  /** A time in whole units. A plain number counts those units. */
  public static long parseIn(TimeUnit unit, String text) {
    Matcher time =
        Pattern.compile("(-?\\d{1,18})(us|ms|s|m|min|h|d|)")
            .matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!time.matches()) {
      throw new NumberFormatException(
          "Expected a time such as 100ms, 30s or 5min, not '" + text + "'.");
    }
    TimeUnit written =
        switch (time.group(2)) {
          case "us" -> TimeUnit.MICROSECONDS;
          case "ms" -> TimeUnit.MILLISECONDS;
          case "s" -> TimeUnit.SECONDS;
          case "m", "min" -> TimeUnit.MINUTES;
          case "h" -> TimeUnit.HOURS;
          case "d" -> TimeUnit.DAYS;
          default -> unit;
        };
    return unit.convert(Long.parseLong(time.group(1)), written);
  }
}
