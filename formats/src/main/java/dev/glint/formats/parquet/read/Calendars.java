package dev.glint.formats.parquet.read;

import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.Footer;
import dev.glint.types.Micros;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/**
 * Which calendar a file's days and instants count in. Spark 2 and Hive wrote the Julian calendar
 * before 1582, and no local mean time; such values are moved so that they read as they were shown.
 */
record Calendars(String dateMode, String int96Mode, ZoneId zone) {
  static final String CORRECTED = "CORRECTED";
  static final String LEGACY = "LEGACY";
  static final String EXCEPTION = "EXCEPTION";

  /** 1582-10-15, from when the two calendars agree on days. */
  private static final long FIRST_COMMON_DAY = -141_427;

  /** 1900-01-01 00:00 UTC, from when they agree on offsets too. */
  private static final long FIRST_COMMON_INSTANT = -2_208_988_800L * Micros.SECOND;

  static Calendars of(Footer footer, ReadOptions options) {
    if (footer.writer().startsWith(Footer.OWN_WRITER)) {
      return new Calendars(CORRECTED, CORRECTED, options.zone());
    }
    Map<String, String> keys = footer.properties();
    String dates = mode(keys, "3.0.0", "legacyDateTime", options.dateCalendar());
    String int96 = mode(keys, "3.1.0", "legacyINT96", options.int96Calendar());
    String zone = keys.get("org.apache.spark.timeZone");
    return new Calendars(
        dates, int96, zone == null ? options.zone() : TimeZone.getTimeZone(zone).toZoneId());
  }

  private static String mode(Map<String, String> keys, String since, String key, String otherwise) {
    String version = keys.get("org.apache.spark.version");
    if (version == null) {
      return otherwise;
    }
    boolean older = version.indexOf('.') == 1 && version.compareTo(since) < 0;
    return older || keys.containsKey("org.apache.spark." + key) ? LEGACY : CORRECTED;
  }

  boolean movesDates() {
    return !dateMode.equals(CORRECTED);
  }

  long day(long stored) {
    if (stored >= FIRST_COMMON_DAY || !movesDates()) {
      return stored;
    }
    checkAllowed(dateMode, "datetimeRebaseMode");
    return dateOf(hybrid(stored * 86_400_000, ZoneOffset.UTC)).toEpochDay();
  }

  long instant(long stored) {
    return instant(stored, dateMode, "datetimeRebaseMode");
  }

  long int96Instant(long stored) {
    return instant(stored, int96Mode, "int96RebaseMode");
  }

  private long instant(long stored, String mode, String option) {
    if (stored >= FIRST_COMMON_INSTANT || mode.equals(CORRECTED)) {
      return stored;
    }
    checkAllowed(mode, option);
    Calendar shown = hybrid(Math.floorDiv(stored, 1000), zone);
    long seconds =
        dateOf(shown)
            .atTime(
                shown.get(Calendar.HOUR_OF_DAY),
                shown.get(Calendar.MINUTE),
                shown.get(Calendar.SECOND))
            .atZone(zone)
            .toEpochSecond();
    return seconds * Micros.SECOND + Math.floorMod(stored, Micros.SECOND);
  }

  private static Calendar hybrid(long millis, ZoneId zone) {
    Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone(zone), Locale.ROOT);
    calendar.setTimeInMillis(millis);
    return calendar;
  }

  /** A leap day that only the Julian calendar has becomes the first of March. */
  private static LocalDate dateOf(Calendar shown) {
    int year = shown.get(Calendar.YEAR);
    boolean beforeChrist = shown.get(Calendar.ERA) == GregorianCalendar.BC;
    return LocalDate.of(beforeChrist ? 1 - year : year, shown.get(Calendar.MONTH) + 1, 1)
        .plusDays(shown.get(Calendar.DAY_OF_MONTH) - 1L);
  }

  private static void checkAllowed(String mode, String option) {
    if (mode.equals(EXCEPTION)) {
      throw new Unreadable(
          "it holds a value so old that its calendar matters; set the option "
              + option
              + " to LEGACY or CORRECTED");
    }
  }
}
