package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Rows;
import java.util.Arrays;

/** The index of a join without keys: every row is a candidate for every other. */
final class KeylessIndex extends JoinIndex {
  private final int first;

  KeylessIndex(int size, int[] rows, int count, Arena arena) {
    allocateChains(size, arena);
    for (int i = 0; i < count; i++) {
      next[rows[i]] = i + 1 < count ? rows[i + 1] : END;
    }
    first = count == 0 ? END : rows[0];
    hasDuplicates = count > 1;
  }

  @Override
  Lookup newLookup() {
    return (keys, size, rows, firsts) -> {
      Rows.sequence(rows, 0, size);
      Arrays.fill(firsts, 0, size, first);
      return first == END ? 0 : size;
    };
  }
}
