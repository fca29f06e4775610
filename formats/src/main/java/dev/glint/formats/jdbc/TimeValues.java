package dev.glint.formats.jdbc;

import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts between Glint's dates and times, {@code java.time}, and text. */
final class TimeValues {
  /** Before this, the calendar and the offsets of {@code java.sql}'s classes differ from SQL's. */
  static final Instant LEGACY_END = Instant.parse("1901-01-01T00:00:00Z");

  private static final Pattern TIME =
      Pattern.compile("(-?)(\\d+):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?(Z|[+-][\\d:]+)?");

  private static final long FIRST_COMMON_DAY = LocalDate.of(1800, 1, 1).toEpochDay();
  private static final long LAST_COMMON_DAY = LocalDate.of(9999, 1, 1).toEpochDay();

  private TimeValues() {}

  /** Whether every database has this day of the epoch, and counts it alike. */
  static boolean isCommonDay(long day) {
    return day >= FIRST_COMMON_DAY && day <= LAST_COMMON_DAY;
  }

  static long micros(Instant instant) {
    return Micros.of(instant.getEpochSecond(), instant.getNano() / 1000);
  }

  static long micros(LocalDateTime wallClock) {
    return micros(wallClock.toInstant(ZoneOffset.UTC));
  }

  static Instant instant(long micros) {
    return Instant.ofEpochSecond(
        Math.floorDiv(micros, Micros.SECOND), Math.floorMod(micros, Micros.SECOND) * 1000);
  }

  static LocalDateTime wallClock(long micros) {
    return LocalDateTime.ofInstant(instant(micros), ZoneOffset.UTC);
  }

  /** Of a time that the JVM's clock shows twice, the later, as {@link Timestamp} has it. */
  static long inJvmZone(LocalDateTime wallClock) {
    return micros(wallClock.atZone(ZoneId.systemDefault()).withLaterOffsetAtOverlap().toInstant());
  }

  static OffsetDateTime onJvmClock(long instant) {
    return instant(instant).atZone(ZoneId.systemDefault()).toOffsetDateTime();
  }

  /** As {@code 2024-01-31 12:00:00}, with three or six more digits if there is a fraction. */
  static String text(LocalDateTime time) {
    String clock = time.toLocalTime().toString();
    return time.toLocalDate() + " " + (clock.length() == 5 ? clock + ":00" : clock);
  }

  static long parseWallClock(String text) {
    long micros = DateTimeText.parseTimestampNtz(text);
    if (micros == DateTimeText.INVALID) {
      throw new DateTimeException("'" + text + "' is no date or time");
    }
    return micros;
  }

  /** A time of day on 1970-01-01, as a timestamp of a kind. It may be negative or exceed a day. */
  static long parseTime(String text, Kind kind) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      throw new DateTimeException("'" + text + "' is no time of day");
    }
    long micros =
        Long.parseLong(parts.group(2)) * Micros.HOUR
            + Long.parseLong(parts.group(3)) * Micros.MINUTE
            + (parts.group(4) == null
                ? 0
                : new BigDecimal(parts.group(4)).movePointRight(6).longValue());
    LocalDateTime time = wallClock(parts.group(1).isEmpty() ? micros : -micros);
    if (kind.isWallClock()) {
      return micros(time);
    }
    return parts.group(5) == null
        ? inJvmZone(time)
        : micros(time.toInstant(ZoneOffset.of(parts.group(5))));
  }

  /**
   * What Spark reads for an infinite date or time: one end of the years 1 to 9999, as the JVM's
   * zone and {@code java.sql}'s calendar show it.
   */
  static Object infinity(boolean positive, Kind kind) {
    String end = kind == Kind.DATE ? "9999-12-31T00:00:00Z" : "9999-12-31T23:59:59.999Z";
    Instant limit = Instant.parse(positive ? end : "0001-01-01T00:00:00Z");
    if (kind.isWallClock()) {
      return micros(limit);
    }
    LocalDateTime shown = Timestamp.from(limit).toLocalDateTime();
    if (kind == Kind.DATE) {
      return (int) shown.toLocalDate().toEpochDay();
    }
    return inJvmZone(shown);
  }
}
