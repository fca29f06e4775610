package dev.glint.formats.parquet.read;

import dev.glint.formats.file.RebaseMode;
import dev.glint.formats.parquet.metadata.ParquetFooter;
import dev.glint.types.Micros;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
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

    return new CalendarRebase(
        dates.orNoted(keys, "3.0.0", RebaseMode.LEGACY_DATES_KEY),
        int96.orNoted(keys, "3.1.0", RebaseMode.LEGACY_INT96_KEY),
        RebaseMode.zone(keys),
        own || footer.writer().startsWith("parquet-mr") ? null : options.int96Zone());
  }

  boolean movesDates() {
    return dateMode != RebaseMode.CORRECTED;
  }

  long day(long stored) {
    return dateMode.readDay(stored);
  }

  long instant(long stored) {
    return dateMode.readInstant(stored, zone, "datetimeRebaseMode");
  }

  long int96Instant(long stored) {
    long micros = int96Mode.readInstant(stored, zone, "int96RebaseMode");
    if (int96Zone == null) {
      return micros;
    }
    long shown = Math.floorDiv(micros, Micros.SECOND);
    long seconds =
        LocalDateTime.ofEpochSecond(shown, 0, ZoneOffset.UTC).atZone(int96Zone).toEpochSecond();
    return micros + (seconds - shown) * Micros.SECOND;
  }
}
