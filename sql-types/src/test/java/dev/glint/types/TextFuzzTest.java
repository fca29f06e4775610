package dev.glint.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.error.SqlError;
import dev.glint.sql.types.DataTypes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * Damaged text gives a value or a refusal, whatever lies around it. {@code -Dfuzz.rounds} makes a
 * longer run.
 */
class TextFuzzTest {
  private static final List<String> SAMPLES =
      List.of(
          "-9223372036854775808",
          " +12.50e-3 ",
          "0.000000000000000000015",
          "true",
          "-Infinity",
          "2024-02-29",
          "+12345-1-2 3:04:05.678901+05:30",
          "2024-03-10T02:30:00 America/Los_Angeles",
          "INTERVAL -'1 02:03:04.5' DAY TO SECOND",
          "11-3",
          "2 months 1.5 seconds");
  private static final byte[] TELLING = "0123456789+-.:eET Z'".getBytes(StandardCharsets.UTF_8);

  private final Random random = new Random(Long.getLong("fuzz.seed", 1));

  @Test
  void aValueDependsOnlyOnItsOwnBytes() {
    for (int round = 0; round < 10 * Integer.getInteger("fuzz.rounds", 1000); round++) {
      byte[] text = mutant();
      byte[] surrounded = new byte[text.length + 16];
      for (int i = 0; i < surrounded.length; i++) {
        surrounded[i] =
            i >= 8 && i < 8 + text.length ? text[i - 8] : TELLING[random.nextInt(TELLING.length)];
      }
      assertThat(readings(surrounded, 8, 8 + text.length))
          .as(new String(text, StandardCharsets.UTF_8))
          .isEqualTo(readings(text, 0, text.length));
    }
  }

  private static List<Object> readings(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return Arrays.asList(
        NumberText.parseBoolean(bytes, from, to),
        NumberText.parseLong(bytes, from, to),
        NumberText.parseDouble(bytes, from, to),
        NumberText.parseFloat(bytes, from, to),
        NumberText.parseDecimal(bytes, from, to, 18, 4),
        NumberText.parseBigDecimal(bytes, from, to),
        DateTimeText.parseDate(bytes, from, to),
        DateTimeText.parseTimestamp(bytes, from, to, Zone.UTC),
        DateTimeText.parseTimestampNtz(bytes, from, to),
        orRefusal(() -> IntervalText.parseYearMonth(text, DataTypes.createYearMonthIntervalType())),
        orRefusal(() -> IntervalText.parseDayTime(text, DataTypes.createDayTimeIntervalType())),
        orRefusal(() -> IntervalText.parseCalendar(text)));
  }

  private static Object orRefusal(Supplier<Object> reading) {
    try {
      return reading.get();
    } catch (SqlError e) {
      return e.condition();
    }
  }

  private byte[] mutant() {
    byte[] sample = SAMPLES.get(random.nextInt(SAMPLES.size())).getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int at = 0, end = random.nextInt(4) == 0 ? random.nextInt(sample.length) : sample.length;
        at < end;
        at++) {
      switch (random.nextInt(30)) {
        case 0 -> out.write(TELLING[random.nextInt(TELLING.length)]);
        case 1 -> out.write(random.nextInt(256));
        case 2 ->
            out.writeBytes(
                String.valueOf((char) sample[at])
                    .repeat(random.nextInt(24))
                    .getBytes(StandardCharsets.UTF_8));
        default -> out.write(sample[at]);
      }
    }
    return out.toByteArray();
  }
}
