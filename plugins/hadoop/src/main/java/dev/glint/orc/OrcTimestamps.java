package dev.glint.orc;

import dev.glint.formats.file.Unreadable;
import dev.glint.types.Decimals;
import dev.glint.types.HybridCalendar;
import dev.glint.types.JavaTimes;
import dev.glint.types.Micros;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * The instants of a stripe. ORC's TIMESTAMP is a wall clock: seconds since 2015 began in the
 * writer's zone, by the offsets of {@link TimeZone}. As in Spark, it is read as the same wall clock
 * in the JVM's zone.
 */
final class OrcTimestamps {
  /** 2015-01-01 00:00 UTC. */
  private static final long BASE_SECONDS = 1_420_070_400;

  private static final long MAX_SECONDS = Long.MAX_VALUE / Micros.SECOND - 2 * 86_400;
  private static final long DAY_MILLIS = 86_400_000;
  private static final long MAX_NANOS = 999_999_999;

  private final TimeZone writer;
  private final TimeZone reader;
  private final boolean sameZone;
  private final boolean proleptic;
  private final long base;

  OrcTimestamps(TimeZone writer, TimeZone reader, boolean proleptic) {
    this.writer = writer;
    this.reader = reader;
    this.sameZone = writer.hasSameRules(reader);
    this.proleptic = proleptic;
    this.base =
        HybridCalendar.millis(LocalDateTime.ofEpochSecond(BASE_SECONDS, 0, ZoneOffset.UTC), writer)
            / 1000;
  }

  /** The low three bits of {@code fraction} count the zeros that were cut from the nanoseconds. */
  long micros(long storedSeconds, long fraction) {
    int zeros = (int) fraction & 7;
    long nanos = (fraction >> 3) * (zeros == 0 ? 1 : Decimals.powerOfTen(zeros + 1));
    long seconds = storedSeconds + base;
    Unreadable.unless(
        nanos >= -MAX_NANOS
            && nanos <= MAX_NANOS
            && seconds >= -MAX_SECONDS
            && seconds <= MAX_SECONDS,
        "a timestamp is out of range");
    // Writers round the milliseconds towards zero.
    if (seconds < 0 && nanos > 999_999) {
      seconds--;
    }
    long micros = seconds * Micros.SECOND + Math.floorDiv(nanos, 1000);
    if (!sameZone) {
      long millis = seconds * 1000;
      long shown = millis + writer.getOffset(millis);
      micros += (shown - reader.getOffset(shown - reader.getOffset(millis)) - millis) * 1000;
    }
    return micros >= HybridCalendar.FIRST_COMMON_INSTANT ? micros : old(micros);
  }

  private long old(long stored) {
    if (!proleptic) {
      return HybridCalendar.instantFrom(stored, reader.toZoneId());
    }
    long shown = stored + reader.getOffset(Math.floorDiv(stored, 1000)) * 1000L;
    return shown
        - reader.toZoneId().getRules().getOffset(JavaTimes.localDateTime(shown)).getTotalSeconds()
            * Micros.SECOND;
  }

  /** What a writer in a zone stores for an instant, in the proleptic calendar. */
  static long stored(long micros, TimeZone zone) {
    if (micros >= HybridCalendar.FIRST_COMMON_INSTANT) {
      return micros;
    }
    long offset =
        zone.toZoneId().getRules().getOffset(JavaTimes.instant(micros)).getTotalSeconds()
            * Micros.SECOND;
    return Math.addExact(micros, offset - zone.getOffset(Math.floorDiv(micros, 1000)) * 1000L);
  }

  /** An instant at or beyond all that a bound's wall clock may mean, or null if it is old. */
  static @Nullable Long bound(long shownMillis, TimeZone reader, int side) {
    if (shownMillis < HybridCalendar.FIRST_COMMON_INSTANT / 1000 + 2 * DAY_MILLIS
        || shownMillis > MAX_SECONDS * 1000) {
      return null;
    }
    int before = reader.getOffset(shownMillis - DAY_MILLIS);
    int after = reader.getOffset(shownMillis + DAY_MILLIS);
    // The bound has only milliseconds, and around 1970 it may be a second off.
    return (shownMillis
            - (side < 0 ? Math.max(before, after) : Math.min(before, after))
            + side * 1001L)
        * 1000;
  }
}
