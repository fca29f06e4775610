package dev.glint.formats.parquet.read;

import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.ParquetFooter;
import dev.glint.formats.parquet.metadata.RebaseMode;
import dev.glint.types.HybridCalendar;
import dev.glint.types.Micros;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Which calendar a file's days and instants count in.
 *
 * @param zone in which the writer showed its instants
 * @param int96Zone whose wall clock the INT96 values show, as Impala's do; null if they are
 *     instants
 */
record CalendarRebase(
    RebaseMode dateMode, RebaseMode int96Mode, ZoneId zone, @Nullable ZoneId int96Zone) {
  static CalendarRebase of(ParquetFooter footer, ReadOptions options) {
    boolean own = footer.writer().startsWith(ParquetFooter.OWN_WRITER);
    Map<String, String> keys = footer.properties();
    RebaseMode dates = own ? RebaseMode.CORRECTED : options.dateCalendar();
    RebaseMode int96 = own ? RebaseMode.CORRECTED : options.int96Calendar();
    String zone = keys.get(RebaseMode.ZONE_KEY);
    return new CalendarRebase(
        mode(keys, "3.0.0", RebaseMode.LEGACY_DATES_KEY, dates),
        mode(keys, "3.1.0", RebaseMode.LEGACY_INT96_KEY, int96),
        (zone == null ? TimeZone.getDefault() : TimeZone.getTimeZone(zone)).toZoneId(),
        own || footer.writer().startsWith("parquet-mr") ? null : options.int96Zone());
  }

  private static RebaseMode mode(
      Map<String, String> keys, String since, String key, RebaseMode otherwise) {
    String version = keys.get(RebaseMode.VERSION_KEY);
    if (version == null) {
      return otherwise;
    }
    boolean older = version.indexOf('.') == 1 && version.compareTo(since) < 0;
    return older || keys.containsKey(key) ? RebaseMode.LEGACY : RebaseMode.CORRECTED;
  }

  boolean movesDates() {
    return dateMode != RebaseMode.CORRECTED;
  }

  long day(long stored) {
    if (stored >= HybridCalendar.FIRST_COMMON_DAY || !movesDates()) {
      return stored;
    }
    checkAllowed(dateMode, "datetimeRebaseMode");
    return HybridCalendar.dayFrom(stored);
  }

  long instant(long stored) {
    return instant(stored, dateMode, "datetimeRebaseMode");
  }

  long int96Instant(long stored) {
    long micros = instant(stored, int96Mode, "int96RebaseMode");
    if (int96Zone == null) {
      return micros;
    }
    long shown = Math.floorDiv(micros, Micros.SECOND);
    long seconds =
        LocalDateTime.ofEpochSecond(shown, 0, ZoneOffset.UTC).atZone(int96Zone).toEpochSecond();
    return micros + (seconds - shown) * Micros.SECOND;
  }

  private long instant(long stored, RebaseMode mode, String option) {
    if (stored >= HybridCalendar.FIRST_COMMON_INSTANT || mode == RebaseMode.CORRECTED) {
      return stored;
    }
    checkAllowed(mode, option);
    return HybridCalendar.instantFrom(stored, zone);
  }

  private static void checkAllowed(RebaseMode mode, String option) {
    if (mode == RebaseMode.EXCEPTION) {
      throw new Unreadable(
          "it holds a value so old that its calendar matters; set the option "
              + option
              + " to LEGACY or CORRECTED");
    }
  }
}
