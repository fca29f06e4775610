package dev.glint.execution.simd;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kernel in both forms, against the plainest way to the same answer. */
class KernelsTest {
  private final SplittableRandom random = new SplittableRandom(7);

  private static Kernels kernels(boolean vector) {
    Assumptions.assumeTrue(
        !vector || ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    return vector ? requireNonNull(Kernels.vector()) : Kernels.SCALAR;
  }

  @Test
  void theModuleThatSparksLauncherAddsCountsOnlyOnALaterJdk() {
    String executor = "org.apache.spark.executor.CoarseGrainedExecutorBackend --cores 1";
    assertThat(Kernels.isWanted(executor, 17)).isFalse();
    assertThat(Kernels.isWanted(executor, 21)).isTrue();
    assertThat(Kernels.isWanted("com.example.Report", 17)).isTrue();
  }

  @Test
  void theProcessorAndTheJdkDecideWhichLoopsRun() {
    Kernels vector = kernels(true);
    assertThat(Kernels.choose(vector, 128, 25)).isEqualTo(Kernels.SCALAR);
    assertThat(Kernels.choose(vector, 512, 21)).isEqualTo(vector);
    assertThat(Kernels.choose(vector, 256, 17))
        .isEqualTo(new Kernels(vector.ranges(), vector.unpacking(), Kernels.SCALAR.delimiters()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unpacksEveryWidth(boolean vector) {
    UnpackLoops loops = kernels(vector).unpacking();
    try (Arena arena = Arena.unlimited()) {
      byte[] packed = new byte[2048];
      random.nextBytes(packed);
      long address = arena.newBuffer().ensure(packed.length);
      Memory.copy(packed, 0, address, packed.length);
      BitSet bits = BitSet.valueOf(packed);
      for (int width = 0; width <= UnpackLoops.WIDEST; width++) {
        int count = 8 * random.nextInt(40);
        int[] expected = new int[count + 5];
        for (int bit = 0; bit < count * width; bit++) {
          expected[3 + bit / width] |= (bits.get(bit) ? 1 : 0) << bit % width;
        }
        int[] found = new int[count + 5];
        loops.unpack(address, width, count, found, 3);
        assertThat(found).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void marksSeparatorsAndControlCharacters(boolean vector) {
    DelimiterLoops loops = kernels(vector).delimiters();
    for (int words = 0; words < 300; words++) {
      byte[] text = new byte[8 * words];
      random.nextBytes(text);
      byte separator = (byte) random.nextInt();
      byte lineEnd = (byte) random.nextInt();
      BitSet expected = new BitSet();
      for (int i = 0; i < text.length; i++) {
        expected.set(i, text[i] == separator || text[i] == lineEnd || (text[i] & 0xFF) <= '\r');
      }
      byte[] marks = new byte[words];
      random.nextBytes(marks);
      loops.mark(text, words, separator, lineEnd, marks);
      assertThat(BitSet.valueOf(marks)).isEqualTo(expected);
    }
  }
}
