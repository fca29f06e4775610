package dev.glint.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.types.DayTimeIntervalType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The allocation-free calendar, against {@code java.time}. */
class CalendarTest {
  private final SplittableRandom random = new SplittableRandom(3);

  private static long micros(ZonedDateTime time) {
    return Micros.of(time.toEpochSecond(), time.getNano() / 1000);
  }

  private static long micros(LocalDateTime time) {
    return micros(time.atZone(ZoneOffset.UTC));
  }

  @Test
  void everyKindOfDayHasItsFieldsAndItsText() {
    for (int i = 0; i < 50_000; i++) {
      int days =
          i == 0
              ? Integer.MIN_VALUE
              : i == 1 ? Integer.MAX_VALUE : random.nextInt() >> random.nextInt(20);
      LocalDate date = LocalDate.ofEpochDay(days);
      assertThat(DateTimeText.formatDate(days)).isEqualTo(date.toString());
      assertThat(DateTimeText.parseDate(date.toString())).isEqualTo(days);
      assertThat(Dates.dayOfYear(days)).isEqualTo(date.getDayOfYear());
      assertThat(Dates.weekday(days)).isEqualTo(date.getDayOfWeek().ordinal());
      assertThat(Dates.weekOfYear(days)).isEqualTo(date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      assertThat(Dates.yearOfWeek(days)).isEqualTo(date.get(IsoFields.WEEK_BASED_YEAR));
      int months = random.nextInt(-500, 500);
      assertThat((long) Dates.addMonths(days / 2, months))
          .isEqualTo(LocalDate.ofEpochDay(days / 2).plusMonths(months).toEpochDay());
    }
  }

  @Test
  void gapsAndOverlapsResolveAsInJavaTime() {
    for (String name :
        List.of(
            "America/Los_Angeles",
            "Europe/Berlin",
            "Australia/Lord_Howe",
            "Pacific/Apia",
            "America/Sao_Paulo",
            "Asia/Manila")) {
      ZoneId id = ZoneId.of(name);
      Zone zone = Zone.of(id);
      ZoneOffsetTransition change =
          id.getRules().nextTransition(Instant.parse("1800-01-01T00:00:00Z"));
      for (;
          change != null && change.getDateTimeAfter().getYear() < 2110;
          change = id.getRules().nextTransition(change.getInstant())) {
        for (int seconds : new int[] {-86_400, -3601, -1800, -1, 0, 1, 1800, 3599, 3600, 86_400}) {
          LocalDateTime wallClock = change.getDateTimeBefore().plusSeconds(seconds);
          ZonedDateTime time = change.getInstant().plusSeconds(seconds).atZone(id);
          assertThat(zone.toInstant(micros(wallClock))).isEqualTo(micros(wallClock.atZone(id)));
          assertThat(zone.toWallClock(micros(time))).isEqualTo(micros(time.toLocalDateTime()));
          assertThat(Timestamps.addDays(micros(time), -1, zone))
              .isEqualTo(micros(time.minusDays(1)));
          assertThat(Timestamps.addDays(micros(time), 1, zone)).isEqualTo(micros(time.plusDays(1)));
          assertThat(zone.startOfDay(zone.toDate(micros(time))))
              .as("%s", time)
              .isEqualTo(micros(time.toLocalDate().atStartOfDay(id)));
        }
      }
    }
  }

  @Test
  void timestampsPrintParseAndCountMonths() {
    DateTimePattern digits = DateTimePattern.forParsing("dd/MM/yyyy'T'HH:mm:ss.SSS");
    DateTimePattern printer = DateTimePattern.forFormatting(digits.toString());
    DateTimeFormatter reference =
        DateTimeFormatter.ofPattern("dd/MM/uuuu'T'HH:mm:ss.SSS", Locale.US);
    for (int i = 0; i < 20_000; i++) {
      LocalDateTime start =
          LocalDateTime.of(2000, 1, 1, 0, 0)
              .plus(random.nextLong() >> random.nextInt(16, 30), ChronoUnit.MILLIS);
      LocalDateTime end = start.plusHours(random.nextInt(-3000, 3000));
      assertThat(
              DateTimeText.parseTimestampNtz(DateTimeText.formatTimestamp(micros(start), Zone.UTC)))
          .isEqualTo(micros(start));
      assertThat(printer.formatTimestamp(micros(start), Zone.UTC))
          .isEqualTo(reference.format(start));
      assertThat(digits.parseTimestampNtz(reference.format(start))).isEqualTo(micros(start));
      assertThat(Timestamps.wholeMonthsBetween(micros(start), micros(end)))
          .isEqualTo(ChronoUnit.MONTHS.between(start, end));
    }
  }

  @Test
  void damagedTextIsRefusedOrReadTheSameWithSpacesAround() {
    for (int i = 0; i < 50_000; i++) {
      char[] text = "2024-02-29 23:59:58.123456".substring(0, random.nextInt(27)).toCharArray();
      if (text.length > 0) {
        text[random.nextInt(text.length)] = "0139-:T .+Z/é".charAt(random.nextInt(13));
      }
      // The spaces keep the text off the fixed-width path.
      String plain = new String(text);
      assertThat(DateTimeText.parseTimestampNtz(plain))
          .as(plain)
          .isEqualTo(DateTimeText.parseTimestampNtz(" " + plain + " "));
      assertThat(DateTimeText.parseDate(plain))
          .as(plain)
          .isEqualTo(DateTimeText.parseDate(" " + plain + " "));
    }
  }

  @Test
  void intervalsOfEveryTypePrintAndParseBack() {
    for (byte start = 0; start <= DayTimeIntervalType.SECOND; start++) {
      for (byte end = start; end <= DayTimeIntervalType.SECOND; end++) {
        DayTimeIntervalType type = new DayTimeIntervalType(start, end);
        for (long length : new long[] {0, 1, -93_784_500_000L, Long.MAX_VALUE, Long.MIN_VALUE}) {
          long whole =
              end == DayTimeIntervalType.SECOND ? length : length - length % Micros.ofField(end);
          assertThat(IntervalText.parseDayTime(IntervalText.formatDayTime(whole, type), type))
              .isEqualTo(whole);
        }
      }
    }
  }
}
