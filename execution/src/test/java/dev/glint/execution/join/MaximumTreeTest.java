package dev.glint.execution.join;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaximumTreeTest {
  @Test
  void findsWhatAScanFinds() {
    Random random = new Random(1);
    for (int size : new int[] {1, 8, 9, 64, 65, 700, 4097}) {
      try (Arena arena = Arena.unlimited()) {
        long[] values = random.longs(size, 0, 1000).toArray();
        MaximumTree tree = new MaximumTree(values.clone(), arena);
        for (int round = 0; round < 2000; round++) {
          int to = random.nextInt(size + 1);
          int from = random.nextInt(to + 1);
          long limit = 1000 - random.nextInt(1 << random.nextInt(11));
          int expected =
              IntStream.range(from, to).filter(i -> values[i] >= limit).findFirst().orElse(to);
          assertThat(tree.next(from, to, limit)).isEqualTo(expected);
          if (expected < to && round % 3 == 0) {
            values[expected] = MaximumTree.ABSENT;
            tree.remove(expected);
          }
        }
      }
    }
  }
}
