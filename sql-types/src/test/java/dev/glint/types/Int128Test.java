package dev.glint.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Int128Test {
  private final Random random = new Random(2);
  private final Int128 x = new Int128();
  private final Int128 y = new Int128();

  /** Any size, and often a run of nines or ones, where carries and roundings go wrong. */
  private BigInteger any() {
    BigInteger size =
        switch (random.nextInt(4)) {
          case 0 ->
              BigInteger.TEN
                  .pow(random.nextInt(38))
                  .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : 5))
                  .subtract(BigInteger.valueOf(random.nextInt(2)));
          case 1 ->
              BigInteger.ONE
                  .shiftLeft(random.nextInt(127))
                  .subtract(BigInteger.valueOf(random.nextInt(2)));
          default -> new BigInteger(random.nextInt(127), random);
        };
    return random.nextBoolean() ? size : size.negate();
  }

  private void check(boolean held, BigDecimal exact) {
    BigDecimal expected = exact.setScale(0, RoundingMode.HALF_UP);
    if (expected.precision() <= 38) {
      assertThat(held && x.fits(38)).as("%s fits", expected).isTrue();
      assertThat(x.toBigDecimal(0)).isEqualTo(expected);
    } else {
      assertThat(held && x.fits(38)).as("%s overflows", expected).isFalse();
    }
  }

  @Test
  void agreesWithBigDecimal() {
    for (int i = 0; i < 60_000; i++) {
      BigDecimal a = new BigDecimal(any());
      BigDecimal b = new BigDecimal(any());
      int digits = random.nextInt(45);
      y.set(b.unscaledValue());

      x.set(a.unscaledValue());
      check(x.add(y.high(), y.low()), a.add(b));
      x.set(a.unscaledValue());
      check(x.multiply(y.high(), y.low(), digits), a.multiply(b).movePointLeft(digits));
      x.set(a.unscaledValue());
      check(x.rescale(digits - 22), a.movePointRight(digits - 22));
      x.set(a.unscaledValue());
      x.round(digits, RoundingMode.DOWN);
      check(true, a.movePointLeft(digits).setScale(0, RoundingMode.DOWN));
      x.set(a.unscaledValue());
      assertThat(x.toDouble(digits))
          .isEqualTo(Double.parseDouble(a.movePointLeft(digits).toString()));
      if (b.signum() != 0) {
        check(
            x.divide(y.high(), y.low(), digits),
            a.movePointRight(digits).divide(b, 0, RoundingMode.HALF_UP));
        x.set(a.unscaledValue());
        check(
            x.divide(y.high(), y.low(), -digits),
            a.movePointLeft(digits).divide(b, 0, RoundingMode.HALF_UP));
        x.set(a.unscaledValue());
        x.quotient(y.high(), y.low());
        check(true, a.divide(b, 0, RoundingMode.DOWN));
        x.set(a.unscaledValue());
        x.remainder(y.high(), y.low());
        check(true, new BigDecimal(a.unscaledValue().remainder(b.unscaledValue())));
      }
    }
  }

  @Test
  void writesAndReadsPlainText() {
    byte[] text = new byte[41];
    for (int i = 0; i < 20_000; i++) {
      BigDecimal value = new BigDecimal(any(), random.nextInt(38));
      x.set(value.unscaledValue());
      if (x.fits(38)) {
        int end = x.write(value.scale(), text, 0);
        assertThat(new String(text, 0, end, StandardCharsets.US_ASCII))
            .isEqualTo(value.toPlainString());
        int scale = random.nextInt(39);
        check(x.parse(text, 0, end, scale), value.movePointRight(scale));
      }
    }
  }
}
