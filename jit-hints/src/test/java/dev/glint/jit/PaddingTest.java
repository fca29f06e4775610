package dev.glint.jit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class PaddingTest {
  /** Has a marked constructor and a marked method, with a loop and a handler. */
  public static final class Sample implements IntUnaryOperator {
    private final int start;

    @OutOfLine
    public Sample() {
      start = 100;
    }

    @OutOfLine
    @Override
    public int applyAsInt(int count) {
      int sum = start;
      for (int i = 0; i < count; i++) {
        try {
          sum += 6 / i;
        } catch (ArithmeticException e) {
          sum--;
        }
      }
      return sum;
    }
  }

  private static byte[] sample() throws IOException {
    try (InputStream in = Sample.class.getResourceAsStream("PaddingTest$Sample.class")) {
      return in.readAllBytes();
    }
  }

  @Test
  void markedMethodsGrowAndStillWork() throws Exception {
    byte[] padded = Padding.pad(sample());
    assertThat(padded.length - sample().length).isBetween(600, 700);
    Class<?> loaded = MethodHandles.lookup().defineHiddenClass(padded, true).lookupClass();
    assertThat(((IntUnaryOperator) loaded.getConstructor().newInstance()).applyAsInt(4))
        .isEqualTo(110);
  }

  @Test
  void paddingTwiceChangesNothing() throws IOException {
    byte[] once = Padding.pad(sample());
    assertThat(Padding.pad(once)).isEqualTo(once);
  }
}
