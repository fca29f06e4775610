package dev.glint.execution.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.error.SqlError;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.types.DateTimePattern;
import dev.glint.types.DateTimeText;
import dev.glint.types.IntervalText;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads or writes dates, timestamps and intervals by the options of a text format. Without a
 * pattern, it reads what CAST reads and writes ISO 8601.
 */
public final class TimeFormats {
  /** What {@link #parse} gives for bad text. */
  public static final long INVALID = DateTimeText.INVALID;

  /** Whether what a pattern does not fit may still be what CAST reads. */
  private static final String FALLBACK = "enableDateTimeParsingFallback";

  private final boolean fallsBack;
  private final Zone zone;
  private final @Nullable DateTimePattern date;
  private final @Nullable DateTimePattern timestamp;
  private final @Nullable DateTimePattern wallClock;
  private final @Nullable DateTimePattern time;

  private TimeFormats(
      TextOptions options, BiFunction<String, String, @Nullable DateTimePattern> patterns) {
    this.fallsBack = options.given().flag(FALLBACK, false);
    this.zone = options.zone();
    this.date = patterns.apply("dateFormat", "yyyy-MM-dd");
    this.timestamp = patterns.apply("timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    this.wallClock = patterns.apply("timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSS");
    this.time = options.given().get("timeFormat") == null ? null : patterns.apply("timeFormat", "");
  }

  public static TimeFormats forReading(TextOptions options) {
    boolean strictDates =
        options.given().get("dateFormat") == null && !options.given().flag(FALLBACK, true);
    return new TimeFormats(
        options,
        (name, usual) ->
            strictDates && name.equals("dateFormat")
                ? DateTimePattern.forParsing(usual)
                : options.parsingPattern(name));
  }

  public static TimeFormats forWriting(TextOptions options) {
    return new TimeFormats(options, options::formattingPattern);
  }

  /**
   * As {@link #parse(Kind, byte[], int, int)}, and also for a TIME, which keeps its type's digits.
   */
  public long parse(Kind kind, DataType type, byte[] bytes, int from, int to) {
    if (kind != Kind.TIME) {
      return parse(kind, bytes, from, to);
    }
    return TimesOfDay.truncate(
        time == null ? TimesOfDay.parse(bytes, from, to) : time.parseTime(bytes, from, to), type);
  }

  /** The days of a date or the microseconds of either kind of timestamp, or {@link #INVALID}. */
  public long parse(Kind kind, byte[] bytes, int from, int to) {
    if (kind == Kind.DATE) {
      long days = date == null ? INVALID : date.parseDate(bytes, from, to);
      return date == null || (days == INVALID && fallsBack)
          ? DateTimeText.parseDate(bytes, from, to)
          : days;
    } else if (kind == Kind.TIMESTAMP) {
      long micros = timestamp == null ? INVALID : timestamp.parseTimestamp(bytes, from, to, zone);
      return timestamp == null || (micros == INVALID && fallsBack)
          ? DateTimeText.parseTimestamp(bytes, from, to, zone)
          : micros;
    } else if (wallClock != null) {
      return wallClock.parseTimestampNtz(bytes, from, to);
    }
    return DateTimeText.hasZone(bytes, from, to)
        ? INVALID
        : DateTimeText.parseTimestampNtz(bytes, from, to);
  }

  /** The boxed value of a date, timestamp or interval type, or null for bad text. */
  public @Nullable Object parse(DataType type, String text) {
    Kind kind = Kind.of(type);
    if (kind.isDatetime() || kind == Kind.TIME) {
      byte[] bytes = text.getBytes(UTF_8);
      long value = parse(kind, type, bytes, 0, bytes.length);
      return value == INVALID ? null : kind == Kind.DATE ? (Object) (int) value : (Object) value;
    }
    try {
      return switch (kind) {
        case YEAR_MONTH_INTERVAL -> IntervalText.parseYearMonth(text, (YearMonthIntervalType) type);
        case DAY_TIME_INTERVAL -> IntervalText.parseDayTime(text, (DayTimeIntervalType) type);
        case CALENDAR_INTERVAL -> IntervalText.parseCalendar(text);
        default -> throw kind.unexpected();
      };
    } catch (SqlError malformed) {
      return null;
    }
  }

  /**
   * The text of a date, a time or either kind of timestamp; only {@link #forWriting} gives this.
   */
  public String format(Kind kind, long value) {
    return switch (kind.family()) {
      case DATE -> requireNonNull(date).formatDate((int) value);
      case TIME -> time == null ? TimesOfDay.format(value) : time.formatTime(value);
      case ANY_TIMESTAMP ->
          requireNonNull(kind.isWallClock() ? wallClock : timestamp)
              .formatTimestamp(value, kind.zone(zone));
      default -> throw kind.unexpected();
    };
  }
}
