package dev.glint.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HyperLogLogTest {
  @Test
  void mergedSketchesEstimateTheirUnion() {
    for (long count : new long[] {100, 6_000, 200_000}) {
      HyperLogLog all = new HyperLogLog(12);
      HyperLogLog even = new HyperLogLog(12);
      HyperLogLog odd = new HyperLogLog(12);
      SplittableRandom random = new SplittableRandom(count);
      for (int i = 0; i < count; i++) {
        long hash = random.nextLong();
        all.add(hash);
        (i % 2 == 0 ? even : odd).add(hash);
      }
      even.merge(ByteBuffer.wrap(odd.registers()));
      assertThat(even.registers()).isEqualTo(all.registers());
      assertThat(even.ertlEstimate()).isCloseTo(count, withinPercentage(5));
      assertThat(even.flajoletEstimate()).isCloseTo(count, withinPercentage(5));
    }
  }
}
