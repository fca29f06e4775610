package dev.glint.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PatternPrinterTest {
  @Test
  void printsAsJavaDoes() {
    Random random = new Random(5);
    for (String pattern :
        List.of(
            "y yy yyy yyyy yyyyyy",
            "M MM MMM MMMM d dd",
            "E, EEE (EEEE)",
            "H HH h hh a m mm s ss",
            "S SSS SSSSSS SSSSSSSSS",
            "yyyy-MM-dd'T'HH'h[at]'")) {
      PatternPrinter printer = Objects.requireNonNull(PatternPrinter.of(pattern));
      DateTimeFormatter java = DateTimeFormatter.ofPattern(pattern, Locale.US);
      byte[] text = new byte[printer.maxLength()];
      for (int round = 0; round < 2000; round++) {
        long micros =
            random.nextLong(Dates.of(1, 1, 1) * Micros.DAY, Dates.of(10_000, 1, 1) * Micros.DAY);
        assertThat(new String(text, 0, printer.print(micros, 0, text), StandardCharsets.US_ASCII))
            .isEqualTo(
                java.format(LocalDateTime.of(1970, 1, 1, 0, 0).plus(micros, ChronoUnit.MICROS)));
      }
    }
  }

  @Test
  void printsOffsetsAsTheJdkDoes() {
    String pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";
    for (String id :
        List.of("UTC", "America/Los_Angeles", "Asia/Kolkata", "Africa/Monrovia", "-00:30")) {
      ZoneId zone = ZoneId.of(id);
      for (long second = -3_000_000_000L; second < 3_000_000_000L; second += 9_999_991) {
        assertThat(
                DateTimePattern.forFormatting(pattern)
                    .formatTimestamp(second * 1_000_000, Zone.of(zone)))
            .isEqualTo(
                DateTimeFormatter.ofPattern(pattern)
                    .format(Instant.ofEpochSecond(second).atZone(zone)));
      }
    }
  }
}
