package dev.glint.formats.file;

import dev.glint.error.ParquetErrors;
import dev.glint.execution.text.Options;
import dev.glint.types.HybridCalendar;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;

/** The calendar in which a file counts the days and instants that are old enough to differ. */
public enum RebaseMode {
  /** The Gregorian calendar throughout. */
  CORRECTED,
  /** That of Spark 2 and Hive. */
  LEGACY,
  /** None: such values are refused. */
  EXCEPTION;

  /** The keys with which a footer tells its calendars. Spark heeds them only beside a version. */
  public static final String VERSION_KEY = "org.apache.spark.version";

  public static final String LEGACY_DATES_KEY = "org.apache.spark.legacyDateTime";
  public static final String LEGACY_INT96_KEY = "org.apache.spark.legacyINT96";
  public static final String ZONE_KEY = "org.apache.spark.timeZone";

  /** The release of Spark whose reading of calendars Glint's files follow. */
  public static final String SPARK_VERSION = "4.3.0";

  public static RebaseMode of(Options options, String key, String otherwise) {
    return valueOf(options.choice(key, otherwise, List.of("CORRECTED", "LEGACY", "EXCEPTION")));
  }

  /**
   * The calendar of a file with these keys: the legacy one if it has {@code key} or is from a Spark
   * before {@code since}, and this one if Spark did not write it.
   */
  public RebaseMode orNoted(Map<String, String> keys, String since, String key) {
    String version = keys.get(VERSION_KEY);
    if (version == null) {
      return this;
    }
    boolean older = version.indexOf('.') == 1 && version.compareTo(since) < 0;
    return older || keys.containsKey(key) ? LEGACY : CORRECTED;
  }

  /** The zone in which the writer of a file with these keys showed its instants. */
  public static ZoneId zone(Map<String, String> keys) {
    String zone = keys.get(ZONE_KEY);
    return (zone == null ? TimeZone.getDefault() : TimeZone.getTimeZone(zone)).toZoneId();
  }

  /** The day that a stored number stands for. */
  public long readDay(long stored) {
    if (stored >= HybridCalendar.FIRST_COMMON_DAY || this == CORRECTED) {
      return stored;
    }
    checkReadable("datetimeRebaseMode");
    return HybridCalendar.dayFrom(stored);
  }

  /** The instant that stored microseconds stand for; {@code option} is what chose this mode. */
  public long readInstant(long stored, ZoneId zone, String option) {
    if (stored >= HybridCalendar.FIRST_COMMON_INSTANT || this == CORRECTED) {
      return stored;
    }
    checkReadable(option);
    return HybridCalendar.instantFrom(stored, zone);
  }

  /** The number to store for a day of a column; {@code setting} is what chose this mode. */
  public long storedDay(long day, String column, String setting) {
    if (day >= HybridCalendar.FIRST_COMMON_DAY || this == CORRECTED) {
      return day;
    } else if (this == EXCEPTION) {
      throw ParquetErrors.ancientValue(column, setting);
    }
    return HybridCalendar.dayTo(day);
  }

  /** The same for an instant. */
  public long storedInstant(long micros, ZoneId zone, String column, String setting) {
    if (micros >= HybridCalendar.FIRST_COMMON_INSTANT || this == CORRECTED) {
      return micros;
    } else if (this == EXCEPTION) {
      throw ParquetErrors.ancientValue(column, setting);
    }
    return HybridCalendar.instantTo(micros, zone);
  }

  private void checkReadable(String option) {
    if (this == EXCEPTION) {
      throw new Unreadable(
          "it holds a value so old that its calendar matters; set the option "
              + option
              + " to LEGACY or CORRECTED");
    }
  }
}
