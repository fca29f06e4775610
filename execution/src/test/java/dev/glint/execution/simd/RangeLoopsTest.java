package dev.glint.execution.simd;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class RangeLoopsTest {
  private final SplittableRandom random = new SplittableRandom(5);

  @Test
  void scalarLoopsListTheRowsInRange() {
    check(ScalarRanges.INSTANCE);
  }

  @Test
  void vectorLoopsListTheSameRows() {
    Assumptions.assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    check(requireNonNull(Kernels.vector()).ranges());
  }

  private long any() {
    return switch (random.nextInt(6)) {
      case 0 -> Long.MIN_VALUE;
      case 1 -> Long.MAX_VALUE;
      default -> random.nextLong(-4, 4) << 32 * random.nextInt(2);
    };
  }

  private void check(RangeLoops loops) {
    try (Arena arena = Arena.unlimited()) {
      Buffer buffer = arena.newBuffer();
      for (int i = 0; i < 400; i++) {
        int size = i < 390 ? i % 40 : 4090 + i;
        long[] longs = LongStream.generate(this::any).limit(size).toArray();
        int[] ints = Arrays.stream(longs).mapToInt(value -> (int) (value >> 32)).toArray();
        long[] bounds = LongStream.of(any(), any()).sorted().toArray();
        int low = (int) (bounds[0] >> 32);
        int high = (int) (bounds[1] >> 32);
        boolean negated = random.nextBoolean();
        long address = buffer.ensure(8L * size + 8);
        int[] rows = new int[size];

        Memory.copy(longs, 0, address, size);
        int count = loops.selectLongs(address, bounds[0], bounds[1], negated, size, rows);
        assertThat(Arrays.copyOf(rows, count))
            .isEqualTo(
                IntStream.range(0, size)
                    .filter(row -> (longs[row] >= bounds[0] && longs[row] <= bounds[1]) != negated)
                    .toArray());

        Memory.copy(ints, 0, address, size);
        count = loops.selectInts(address, low, high, negated, size, rows);
        assertThat(Arrays.copyOf(rows, count))
            .isEqualTo(
                IntStream.range(0, size)
                    .filter(row -> (ints[row] >= low && ints[row] <= high) != negated)
                    .toArray());
      }
    }
  }
}
