package dev.glint.execution.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataTypes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntegerSetTest {
  @ParameterizedTest
  @ValueSource(
      ints = {
        Integer.MIN_VALUE,
        -64,
        -1,
        0,
        1000,
        Integer.MAX_VALUE - 128,
        Integer.MAX_VALUE - 127
      })
  void noValueWrapsAroundIntoTheRange(int min) {
    IntegerSet set = new IntegerSet(min, min + 127L);
    IntStream.of(0, 64, 127).forEach(offset -> set.add(min + offset));
    int[] offsets = {-1, 0, 1, 64, 127, 128, Integer.MIN_VALUE, Integer.MAX_VALUE, -64};
    try (Arena arena = Arena.unlimited()) {
      FixedVector values = new FixedVector(DataTypes.IntegerType, arena);
      Arrays.stream(offsets).forEach(offset -> values.appendInt(min + offset));
      int[] rows = new int[offsets.length];
      assertThat(Arrays.copyOf(rows, set.select(values, rows))).containsExactly(1, 3, 4);
    }
  }
}
