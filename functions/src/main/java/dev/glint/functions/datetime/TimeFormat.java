package dev.glint.functions.datetime;

import dev.glint.error.DateTimeErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.types.DateTimePattern;
import dev.glint.types.DateTimeText;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.nio.charset.StandardCharsets;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.ZoneId;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** A pattern in a zone, by the rules that {@code spark.sql.legacy.timeParserPolicy} chooses. */
interface TimeFormat {
  String format(long instant);

  /** The instant, or {@link DateTimeText#INVALID}. */
  long parse(byte[] text);

  /** For one task. A TIMESTAMP_NTZ has no legacy rules, and ignores any zone in its text. */
  static TimeFormat of(String pattern, boolean parsing, DataType type, Semantics semantics) {
    boolean zoned = !(type instanceof TimestampNTZType);
    if (zoned
        && semantics.setting("spark.sql.legacy.timeParserPolicy", "").equalsIgnoreCase("LEGACY")) {
      return new Legacy(pattern, semantics.zone());
    }
    DateTimePattern compiled =
        parsing ? DateTimePattern.forParsing(pattern) : DateTimePattern.forFormatting(pattern);
    return new Current(compiled, zoned ? Zone.of(semantics.zone()) : null);
  }

  /** Spark's patterns since version 3; the zone is null for a TIMESTAMP_NTZ. */
  record Current(DateTimePattern pattern, @Nullable Zone zone) implements TimeFormat {
    @Override
    public String format(long instant) {
      return pattern.formatTimestamp(instant, zone == null ? Zone.UTC : zone);
    }

    @Override
    public long parse(byte[] text) {
      return zone == null
          ? pattern.parseTimestampNtz(text, 0, text.length)
          : pattern.parseTimestamp(text, 0, text.length, zone);
    }
  }

  /**
   * The patterns of {@link SimpleDateFormat}, which take any number of digits and ignore trailing
   * text. Its calendar is Julian before 1582, so values cross over by their wall-clock fields.
   */
  final class Legacy implements TimeFormat {
    /** Since 1901 the two calendars, and their histories of zones, agree. */
    private static final long AGREEMENT = -2_177_452_800_000L;

    private final SimpleDateFormat pattern;
    private final SimpleDateFormat fields =
        new SimpleDateFormat("yyyy-MM-dd HH:mm:ss.SSS", Locale.US);
    private final DateTimePattern sameFields =
        DateTimePattern.forFormatting("yyyy-MM-dd HH:mm:ss.SSS");
    private final Zone zone;

    Legacy(String text, ZoneId id) {
      try {
        pattern = new SimpleDateFormat(text, Locale.US);
      } catch (IllegalArgumentException malformed) {
        throw DateTimeErrors.invalidPattern(
            "WITH_SUGGESTION", text, String.valueOf(malformed.getMessage()));
      }
      zone = Zone.of(id);
      pattern.setLenient(false);
      pattern.setTimeZone(TimeZone.getTimeZone(id));
      fields.setTimeZone(pattern.getTimeZone());
    }

    @Override
    public String format(long instant) {
      long millis = Math.floorDiv(instant, Micros.MILLISECOND);
      return pattern.format(
          millis >= AGREEMENT
              ? new Date(millis)
              : fields.parse(sameFields.formatTimestamp(instant, zone), new ParsePosition(0)));
    }

    @Override
    public long parse(byte[] text) {
      Date date = pattern.parse(new String(text, StandardCharsets.UTF_8), new ParsePosition(0));
      if (date == null || date.getTime() > Long.MAX_VALUE / Micros.MILLISECOND) {
        return DateTimeText.INVALID;
      }
      return date.getTime() >= AGREEMENT
          ? date.getTime() * Micros.MILLISECOND
          : DateTimeText.parseTimestamp(fields.format(date), zone);
    }
  }
}
