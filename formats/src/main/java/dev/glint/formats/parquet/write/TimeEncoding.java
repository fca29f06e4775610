package dev.glint.formats.parquet.write;

import dev.glint.execution.text.Options;
import dev.glint.formats.file.RebaseMode;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.TimesOfDay;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.function.LongUnaryOperator;
import org.apache.parquet.format.KeyValue;
import org.jspecify.annotations.Nullable;

/** The unit and the calendars in which dates and instants are written. */
record TimeEncoding(Unit unit, RebaseMode dateMode, RebaseMode int96Mode, ZoneId zone)
    implements Serializable {
  private static final String UNIT = "spark.sql.parquet.outputTimestampType";
  private static final String DATE_MODE = "spark.sql.parquet.datetimeRebaseModeInWrite";
  private static final String INT96_MODE = "spark.sql.parquet.int96RebaseModeInWrite";

  /** How a TIMESTAMP is stored. */
  enum Unit {
    TIMESTAMP_MICROS,
    TIMESTAMP_MILLIS,
    INT96
  }

  static TimeEncoding of(Semantics semantics) {
    Options settings = new Options(semantics.others());
    List<String> units = List.of("TIMESTAMP_MICROS", "TIMESTAMP_MILLIS", "INT96");
    return new TimeEncoding(
        Unit.valueOf(settings.choice(UNIT, "TIMESTAMP_MICROS", units)),
        RebaseMode.of(settings, DATE_MODE, "CORRECTED"),
        RebaseMode.of(settings, INT96_MODE, "CORRECTED"),
        semantics.zone());
  }

  /** Whether a TIME has more digits than the microseconds that most readers take. */
  static boolean needsNanos(DataType time) {
    return TimesOfDay.step(time) < TimesOfDay.MICROSECOND;
  }

  /** From a column's values to the numbers that are stored, or null if they are the same. */
  @Nullable LongUnaryOperator mapping(DataType type, String column) {
    Kind kind = Kind.of(type);
    if (kind == Kind.TIME) {
      return needsNanos(type) ? null : nanos -> nanos / TimesOfDay.MICROSECOND;
    } else if (kind == Kind.DATE && dateMode != RebaseMode.CORRECTED) {
      return day -> dateMode.storedDay(day, column, DATE_MODE);
    } else if (kind != Kind.TIMESTAMP) {
      return null;
    } else if (unit == Unit.TIMESTAMP_MILLIS) {
      return micros -> Math.floorDiv(instant(micros, column), 1000);
    }
    return instantMode() == RebaseMode.CORRECTED ? null : micros -> instant(micros, column);
  }

  /** What a footer must say for a reader to find the same dates, whatever its own settings. */
  List<KeyValue> properties() {
    List<KeyValue> keys = new ArrayList<>();
    keys.add(new KeyValue(RebaseMode.VERSION_KEY).setValue(RebaseMode.SPARK_VERSION));
    if (dateMode == RebaseMode.LEGACY) {
      keys.add(new KeyValue(RebaseMode.LEGACY_DATES_KEY).setValue(""));
    }
    if (int96Mode == RebaseMode.LEGACY) {
      keys.add(new KeyValue(RebaseMode.LEGACY_INT96_KEY).setValue(""));
    }
    if (dateMode == RebaseMode.LEGACY || int96Mode == RebaseMode.LEGACY) {
      keys.add(new KeyValue(RebaseMode.ZONE_KEY).setValue(TimeZone.getTimeZone(zone).getID()));
    }
    return keys;
  }

  private RebaseMode instantMode() {
    return unit == Unit.INT96 ? int96Mode : dateMode;
  }

  private long instant(long micros, String column) {
    return instantMode()
        .storedInstant(micros, zone, column, unit == Unit.INT96 ? INT96_MODE : DATE_MODE);
  }
}
