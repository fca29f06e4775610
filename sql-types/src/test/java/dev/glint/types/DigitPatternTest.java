package dev.glint.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigitPatternTest {
  private static final String NOISE = "0123456789 +-:ZzaPmJ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyyMMddHHmmss",
        "M/d/yyyy h:mm a",
        "dd/MMM/yyyy:HH:mm:ss Z",
        "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
        "yyyy-MM-dd H:m:s.SSSSSS'Z'",
        "ddMMMyyyy hha X",
        "MMM d, yyyy XX",
        "h.mm a",
        "mm:ss.S"
      })
  void parsesAsTheGeneralFormatterDoes(String pattern) {
    DigitPattern quick = requireNonNull(DigitPattern.of(pattern, true));
    // An empty optional section rules out the quick way.
    DateTimePattern general = DateTimePattern.forParsing(pattern + "[]");
    DateTimeFormatter printer = DateTimeFormatter.ofPattern(pattern, Locale.US);
    Random random = new Random(3);
    for (int round = 0; round < 3000; round++) {
      ZoneOffset offset = ZoneOffset.ofTotalSeconds(random.nextInt(-20, 20) * 1800);
      Instant instant = Instant.ofEpochMilli(random.nextLong(0, 4_000_000_000_000L));
      StringBuilder text = new StringBuilder(printer.format(instant.atZone(offset)));
      int at = random.nextInt(text.length());
      char noise = NOISE.charAt(random.nextInt(NOISE.length()));
      switch (round % 5) {
        case 1 -> text.setCharAt(at, noise);
        case 2 -> text.insert(at, noise);
        case 3 -> text.deleteCharAt(at);
        case 4 -> text.setLength(at);
        default -> {}
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      long parsed = quick.parse(bytes, 0, bytes.length, Zone.UTC);
      if (parsed != DateTimeText.INVALID || round % 5 == 0) {
        assertThat(parsed)
            .as("%s", text)
            .isEqualTo(general.parseTimestamp(text.toString(), Zone.UTC));
        assertThat(quick.parse(bytes, 0, bytes.length, null))
            .as("%s", text)
            .isEqualTo(general.parseTimestampNtz(text.toString()));
      }
    }
  }
}
