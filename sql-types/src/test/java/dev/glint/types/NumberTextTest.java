package dev.glint.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class NumberTextTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private String noise(String alphabet, int most) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most); i > 0; i--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  private static <T> T orElse(Supplier<T> parse, T otherwise) {
    try {
      return parse.get();
    } catch (NumberFormatException malformed) {
      return otherwise;
    }
  }

  @Test
  void arbitraryTextReadsAsTheJdkReadsIt() {
    for (int i = 0; i < 30_000; i++) {
      String text = noise("00112345678999..-+eE d", 10);
      byte[] bytes = bytes("x" + text + "7");
      int end = bytes.length - 1;
      assertThat(NumberText.parseLong(bytes, 1, end))
          .as(text)
          .isEqualTo(orElse(() -> Long.parseLong(text.trim()), NumberText.INVALID));
      assertThat((Object) NumberText.parseDouble(bytes, 1, end))
          .as(text)
          .isEqualTo(orElse(() -> Double.parseDouble(text), Double.NaN));
      assertThat((Object) NumberText.parseFloat(bytes, 1, end))
          .as(text)
          .isEqualTo(orElse(() -> Float.parseFloat(text), Float.NaN));
      assertThat(Optional.ofNullable(NumberText.parseBigDecimal(bytes, 1, end)))
          .as(text)
          .isEqualTo(orElse(() -> Optional.of(new BigDecimal(text.trim())), Optional.empty()));
    }
  }

  @Test
  void longDigitStringsRoundCorrectly() {
    for (int i = 0; i < 200_000; i++) {
      String text = (random.nextLong() >>> random.nextInt(1, 20)) + "e" + random.nextInt(-90, 90);
      assertThat(NumberText.parseDouble(text)).as(text).isEqualTo(Double.parseDouble(text));
      assertThat(NumberText.parseFloat(bytes(text), 0, text.length()))
          .as(text)
          .isEqualTo(Float.parseFloat(text));
    }
  }

  @Test
  void doublesPrintAsTheJdkPrintsThem() {
    byte[] out = new byte[32];
    for (int i = 0; i < 200_000; i++) {
      double value =
          i < 100
              ? Math.scalb(1.0, i - 50)
              : Decimals.toDouble(random.nextLong() >> random.nextInt(64), random.nextInt(12));
      assertThat(new String(out, 0, NumberText.writeDouble(value, out, 0), StandardCharsets.UTF_8))
          .isEqualTo(Double.toString(value));
    }
  }

  @Test
  void halvesBetweenDoublesGoToTheEvenOne() {
    for (String text :
        List.of(
            "9007199254740993",
            "9007199254740995",
            "4503599627370497.5",
            "4503599627370496.5",
            "18014398509481983")) {
      assertThat(NumberText.parseDouble(text)).isEqualTo(Double.parseDouble(text));
    }
  }

  @Test
  void decimalsRoundHalfUpAndKeepToTheirPrecision() {
    for (int i = 0; i < 50_000; i++) {
      BigDecimal exact =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20));
      int precision = random.nextInt(1, 19);
      int scale = random.nextInt(precision + 1);
      BigDecimal rounded = exact.setScale(scale, RoundingMode.HALF_UP);
      byte[] text = bytes(exact.toPlainString());
      assertThat(NumberText.parseDecimal(text, 0, text.length, precision, scale))
          .as("%s", exact)
          .isEqualTo(
              rounded.precision() > precision
                  ? NumberText.INVALID
                  : rounded.unscaledValue().longValue());

      byte[] printed = new byte[48];
      int length =
          NumberText.writeDecimal(exact.unscaledValue().longValue(), exact.scale(), printed, 0);
      assertThat(Arrays.copyOf(printed, length)).isEqualTo(text);
    }
  }

  @Test
  void theEndsOfTheLongRangeAreToldFromBadText() {
    assertThat(NumberText.parseLong("9223372036854775807")).isEqualTo(Long.MAX_VALUE);
    assertThat(NumberText.parseLong("9223372036854775808")).isEqualTo(NumberText.INVALID);
    assertThat(NumberText.isSmallestLong(bytes("-9223372036854775808"), 0, 20)).isTrue();
    assertThat(NumberText.isSmallestLong(bytes("-9223372036854775809"), 0, 20)).isFalse();
  }

  @Test
  void hugeExponentsAreNotExpanded() {
    assertThat(Decimals.fit(new BigDecimal("1e999999999"), 38, 0)).isNull();
    assertThat(Decimals.fit(new BigDecimal("1e-999999999"), 5, 2))
        .isEqualTo(new BigDecimal("0.00"));
  }
}
