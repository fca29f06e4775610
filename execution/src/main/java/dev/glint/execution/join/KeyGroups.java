package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import java.util.BitSet;

/**
 * The build rows of an index, arranged so that those with one key are next to each other.
 *
 * @param rows ascending within each group
 * @param count how many of {@code rows} are in use
 * @param starts where a group starts in {@code rows}, by its first row
 * @param ends where it ends, likewise; 0 for a row that is not the first of a group
 */
record KeyGroups(int[] rows, int count, int[] starts, int[] ends) {
  /**
   * @param indexed the rows that {@code index} was made of, ascending
   */
  static KeyGroups of(JoinIndex index, int[] indexed, int count, Arena arena) {
    int[] next = index.next;
    int[] rows = arena.grow(new int[0], count);
    int[] starts = arena.grow(new int[0], next.length);
    int[] ends = arena.grow(new int[0], next.length);
    BitSet placed = new BitSet(next.length);
    for (int i = 0, end = 0; i < count; i++) {
      int first = indexed[i];
      if (!placed.get(first)) {
        starts[first] = end;
        for (int row = first; row != JoinIndex.END; row = next[row]) {
          placed.set(row);
          rows[end++] = row;
        }
        ends[first] = end;
      }
    }
    return new KeyGroups(rows, count, starts, ends);
  }

  /** The size of the group that an average row is in. */
  double typicalSize() {
    double pairs = 0;
    for (int first = 0; first < ends.length; first++) {
      double size = ends[first] - starts[first];
      pairs += size * size;
    }
    return pairs / count;
  }
}
