package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One of Spark's datetime patterns, such as {@code dd MMM yyyy HH:mm}. Immutable, and shared by all
 * threads. Parsing gives {@link DateTimeText#INVALID} for bad text.
 */
public final class DateTimePattern implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long INVALID = DateTimeText.INVALID;

  private final String pattern;
  private final boolean parsing;
  private final Rules rules;
  private final Locale locale;
  private final transient DateTimeFormatter general;
  private final transient @Nullable DigitPattern digits;
  private final transient @Nullable PatternPrinter printer;
  private final transient @Nullable LegacyPattern legacy;

  private enum Rules {
    CURRENT,
    LEGACY_FUNCTION,
    LEGACY_OPTION
  }

  private DateTimePattern(String pattern, boolean parsing, Rules rules) {
    this(pattern, parsing, rules, Locale.US);
  }

  private DateTimePattern(String pattern, boolean parsing, Rules rules, Locale locale) {
    this.locale = locale;
    boolean current = rules == Rules.CURRENT;
    this.pattern = pattern;
    this.parsing = parsing;
    this.rules = rules;
    this.general = current ? compile() : DateTimeFormatter.ISO_INSTANT;
    this.digits = current ? DigitPattern.of(pattern, locale.equals(Locale.US)) : null;
    this.printer =
        current && (digits != null || locale.equals(Locale.US)) ? PatternPrinter.of(pattern) : null;
    this.legacy = current ? null : new LegacyPattern(pattern, rules == Rules.LEGACY_OPTION, locale);
  }

  /** A function's pattern, by the rules that {@code spark.sql.legacy.timeParserPolicy} chooses. */
  public static DateTimePattern ofFunction(String pattern, boolean parsing, Semantics semantics) {
    return new DateTimePattern(
        pattern, parsing, isLegacy(semantics) ? Rules.LEGACY_FUNCTION : Rules.CURRENT);
  }

  /**
   * Likewise for the option {@code name} of a text format. TIMESTAMP_NTZ and TIME have no legacy
   * rules.
   */
  public static DateTimePattern ofOption(
      String name, String pattern, boolean parsing, Semantics semantics, Locale locale) {
    boolean old =
        isLegacy(semantics) && !name.equals("timestampNTZFormat") && !name.equals("timeFormat");
    return new DateTimePattern(pattern, parsing, old ? Rules.LEGACY_OPTION : Rules.CURRENT, locale);
  }

  private static boolean isLegacy(Semantics semantics) {
    return semantics.setting("spark.sql.legacy.timeParserPolicy", "").equalsIgnoreCase("LEGACY");
  }

  /** A pattern to format with; an error if it is not valid. */
  public static DateTimePattern forFormatting(String pattern) {
    return new DateTimePattern(pattern, false, Rules.CURRENT);
  }

  /** A pattern to parse with, which rules out the letters E, F, Q and q. */
  public static DateTimePattern forParsing(String pattern) {
    return new DateTimePattern(pattern, true, Rules.CURRENT);
  }

  public String formatDate(int days) {
    return formatTimestamp(Zone.UTC.startOfDay(days), Zone.UTC);
  }

  /** An instant on the wall clock of a zone; pass {@link Zone#UTC} for a TIMESTAMP_NTZ. */
  public String formatTimestamp(long micros, Zone zone) {
    byte[] quick = newBuffer();
    int length = tryFormat(micros, zone, quick);
    if (length >= 0) {
      return new String(quick, 0, length, StandardCharsets.ISO_8859_1);
    }
    if (legacy != null) {
      return legacy.format(micros, zone);
    }
    Instant instant =
        Instant.ofEpochSecond(
            Math.floorDiv(micros, Micros.SECOND), Math.floorMod(micros, Micros.SECOND) * 1000);
    try {
      return general.format(instant.atZone(zone.id()));
    } catch (DateTimeException unprintable) {
      throw DateTimeErrors.invalidPattern("WITH_SUGGESTION", pattern, "it cannot show " + instant);
    }
  }

  /**
   * The length of the spans of wall-clock time within which {@link #tryFormat} gives one text at
   * one offset.
   */
  public long resolution() {
    return printer == null ? 1 : printer.resolution();
  }

  /** An array that is long enough for {@link #tryFormat}. */
  public byte[] newBuffer() {
    return new byte[printer == null ? 0 : printer.maxLength()];
  }

  /**
   * Writes what {@link #formatTimestamp} gives and returns its length, or -1 if only that can tell.
   */
  public int tryFormat(long micros, Zone zone, byte[] out) {
    return printer == null ? -1 : printer.print(micros, zone.offsetSeconds(micros), out);
  }

  public long parseDate(byte[] bytes, int from, int to) {
    long wallClock = parse(bytes, from, to, null);
    return wallClock == INVALID ? INVALID : Micros.date(wallClock);
  }

  public long parseDate(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseDate(bytes, 0, bytes.length);
  }

  /** The instant; a zone in the text overrides {@code zone}. */
  public long parseTimestamp(byte[] bytes, int from, int to, Zone zone) {
    return parse(bytes, from, to, zone);
  }

  public long parseTimestamp(String text, Zone zone) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseTimestamp(bytes, 0, bytes.length, zone);
  }

  /** The wall-clock time; any zone in the text is ignored. */
  public long parseTimestampNtz(byte[] bytes, int from, int to) {
    return parse(bytes, from, to, null);
  }

  public long parseTimestampNtz(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseTimestampNtz(bytes, 0, bytes.length);
  }

  /** The nanoseconds since midnight; any date or zone in the text is ignored. */
  public long parseTime(byte[] bytes, int from, int to) {
    long quick = digits == null ? INVALID : digits.parse(bytes, from, to, null);
    if (quick != INVALID) {
      return Micros.timeOfDay(quick) * TimesOfDay.MICROSECOND;
    }
    try {
      return time(general.parse(new String(bytes, from, to - from, StandardCharsets.UTF_8)))
          .toNanoOfDay();
    } catch (DateTimeException malformed) {
      return INVALID;
    }
  }

  /** A time of day; an error if the pattern asks for a date or a zone. */
  public String formatTime(long nanos) {
    try {
      return general.format(LocalTime.ofNanoOfDay(nanos));
    } catch (DateTimeException noSuchField) {
      throw DateTimeErrors.notATimePattern(pattern);
    }
  }

  private long parse(byte[] bytes, int from, int to, @Nullable Zone zone) {
    long quick = digits == null ? INVALID : digits.parse(bytes, from, to, zone);
    if (quick != INVALID) {
      return quick;
    }
    if (legacy != null) {
      Zone where = zone == null ? Zone.UTC : zone;
      long instant =
          legacy.parse(new String(bytes, from, to - from, StandardCharsets.UTF_8), where);
      // What an option's pattern does not fit may still be what CAST reads.
      return instant != INVALID || rules == Rules.LEGACY_FUNCTION
          ? instant
          : DateTimeText.parseTimestamp(bytes, from, to, where);
    }
    try {
      TemporalAccessor fields =
          general.parse(new String(bytes, from, to - from, StandardCharsets.UTF_8));
      ZoneId written = fields.query(TemporalQueries.zone());
      ZoneId id = zone == null ? ZoneOffset.UTC : written == null ? zone.id() : written;
      ZonedDateTime time = ZonedDateTime.of(date(fields), time(fields), id);
      return Micros.of(time.toEpochSecond(), time.get(ChronoField.MICRO_OF_SECOND));
    } catch (DateTimeException | ArithmeticException malformed) {
      return INVALID;
    }
  }

  /** Fields that the pattern lacks are those of 1970-01-01. */
  private static LocalDate date(TemporalAccessor fields) {
    LocalDate whole = fields.query(TemporalQueries.localDate());
    if (whole != null) {
      return whole;
    }
    int year = field(fields, ChronoField.YEAR, 1970);
    LocalDate base = LocalDate.ofYearDay(year, field(fields, ChronoField.DAY_OF_YEAR, 1));
    LocalDate date =
        LocalDate.of(
            year,
            field(fields, ChronoField.MONTH_OF_YEAR, base.getMonthValue()),
            field(fields, ChronoField.DAY_OF_MONTH, base.getDayOfMonth()));
    if (fields.isSupported(ChronoField.DAY_OF_YEAR) && !date.equals(base)) {
      throw new DateTimeException("The day of the year contradicts the month or the day");
    }
    return date;
  }

  private static LocalTime time(TemporalAccessor fields) {
    LocalTime whole = fields.query(TemporalQueries.localTime());
    if (whole != null) {
      return whole;
    }
    int hour =
        field(fields, ChronoField.HOUR_OF_AMPM, 12 * field(fields, ChronoField.AMPM_OF_DAY, 0));
    return LocalTime.of(
        field(fields, ChronoField.HOUR_OF_DAY, hour),
        field(fields, ChronoField.MINUTE_OF_HOUR, 0),
        field(fields, ChronoField.SECOND_OF_MINUTE, 0),
        field(fields, ChronoField.NANO_OF_SECOND, 0));
  }

  private static int field(TemporalAccessor fields, ChronoField field, int otherwise) {
    return fields.isSupported(field) ? fields.get(field) : otherwise;
  }

  private DateTimeFormatter compile() {
    boolean hasEra = pattern.replaceAll("'[^']*'", "").indexOf('G') >= 0;
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    try {
      int end;
      for (int at = 0; at < pattern.length(); at = end) {
        char letter = pattern.charAt(at);
        end = at + 1;
        while (letter != '\'' && end < pattern.length() && pattern.charAt(end) == letter) {
          end++;
        }
        if (letter == '\'') {
          end = endOfQuote(at);
        }
        check(letter, end - at);
        if (letter == 'S' && parsing) {
          builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, end - at, false);
        } else {
          // Without an era, the year is the signed one.
          builder.appendPattern(
              letter == 'y' && !hasEra ? "u".repeat(end - at) : pattern.substring(at, end));
        }
      }
    } catch (IllegalArgumentException | IllegalStateException malformed) {
      throw DateTimeErrors.invalidPattern(
          "WITH_SUGGESTION", pattern, String.valueOf(malformed.getMessage()));
    }
    return builder.toFormatter(locale).withResolverStyle(ResolverStyle.STRICT);
  }

  private int endOfQuote(int start) {
    int close = pattern.indexOf('\'', start + 1);
    while (close >= 0 && pattern.startsWith("'", close + 1)) {
      close = pattern.indexOf('\'', close + 2);
    }
    return close < 0 ? pattern.length() : close + 1;
  }

  private void check(char letter, int count) {
    if ("YWwuec".indexOf(letter) >= 0) {
      throw DateTimeErrors.weekBasedPattern(pattern, letter);
    }
    if ("ABnNp".indexOf(letter) >= 0 || (parsing && "EFqQ".indexOf(letter) >= 0)) {
      throw DateTimeErrors.invalidPattern(
          "ILLEGAL_CHARACTER", pattern, "the letter '" + letter + "' is not allowed here");
    }
    if ((count > 4 && "GMLEQq".indexOf(letter) >= 0) || (count > 6 && letter == 'y')) {
      throw DateTimeErrors.invalidPattern(
          "LENGTH", pattern, "the letter '" + letter + "' is repeated too often");
    }
  }

  private Object readResolve() {
    return new DateTimePattern(pattern, parsing, rules, locale);
  }

  @Override
  public String toString() {
    return pattern;
  }
}
