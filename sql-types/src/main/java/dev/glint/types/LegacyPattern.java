package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of {@link SimpleDateFormat}, which takes any number of digits and ignores trailing
 * text. Its calendar is Julian before 1582, so values cross over by their wall-clock fields.
 */
final class LegacyPattern {
  /** Since 1901 the two calendars, and their histories of zones, agree. */
  private static final long AGREEMENT = -2_177_452_800_000L;

  private final SimpleDateFormat pattern;

  private final @Nullable FractionCalendar fractions;
  private @Nullable Zone current;
  private TimeZone timeZone = TimeZone.getTimeZone(ZoneOffset.UTC);

  /**
   * In the options of a format, fields roll over, so that the 13th month is January, and the letter
   * S is a digit of the fraction rather than of the milliseconds.
   */
  LegacyPattern(String text, boolean inOptions, Locale locale) {
    try {
      pattern = new SimpleDateFormat(text, locale);
    } catch (IllegalArgumentException malformed) {
      throw DateTimeErrors.invalidPattern(
          "WITH_SUGGESTION", text, String.valueOf(malformed.getMessage()));
    }
    int digits = text.replaceAll("'[^']*'|[^S]", "").length();
    fractions = inOptions ? new FractionCalendar(digits) : null;
    if (fractions != null) {
      pattern.setCalendar(fractions);
    }
    pattern.setLenient(inOptions);
  }

  synchronized String format(long instant, Zone zone) {
    use(zone);
    long millis = Math.floorDiv(instant, Micros.MILLISECOND);
    if (fractions != null) {
      fractions.micros = Math.floorMod(instant, Micros.SECOND);
    }
    return pattern.format(
        new Date(
            millis >= AGREEMENT
                ? millis
                : Math.floorDiv(HybridCalendar.instantTo(instant, zone.id()), Micros.MILLISECOND)));
  }

  /** The instant, or {@link DateTimeText#INVALID}. */
  synchronized long parse(String text, Zone zone) {
    use(zone);
    if (fractions != null) {
      fractions.micros = 0;
    }
    Date date = pattern.parse(text, new ParsePosition(0));
    // A zone's name in the text stays behind in the format.
    pattern.setTimeZone(timeZone);
    if (date == null || Math.abs(date.getTime()) >= Long.MAX_VALUE / Micros.MILLISECOND / 2) {
      return DateTimeText.INVALID;
    }
    long whole =
        date.getTime() >= AGREEMENT
            ? date.getTime() * Micros.MILLISECOND
            : HybridCalendar.instantFrom(date.getTime() * Micros.MILLISECOND, zone.id());
    return fractions == null ? whole : whole + fractions.micros;
  }

  private void use(Zone zone) {
    if (!zone.equals(current)) {
      current = zone;
      timeZone = TimeZone.getTimeZone(zone.id());
      pattern.setTimeZone(timeZone);
    }
  }

  /** Keeps the field of milliseconds apart, as a fraction of a number of digits. */
  private static final class FractionCalendar extends GregorianCalendar {
    private static final long serialVersionUID = 1;

    private final long scale;
    private long micros;

    FractionCalendar(int digits) {
      super(Locale.US);
      this.scale = (long) Math.pow(10, Math.min(digits, 9));
    }

    @Override
    public int get(int field) {
      return field == MILLISECOND ? (int) (micros * scale / Micros.SECOND) : super.get(field);
    }

    @Override
    public void set(int field, int value) {
      if (field == MILLISECOND) {
        micros = value * Micros.SECOND / scale;
      } else {
        super.set(field, value);
      }
    }
  }
}
