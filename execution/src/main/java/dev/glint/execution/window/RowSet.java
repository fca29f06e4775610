package dev.glint.execution.window;

import dev.glint.execution.memory.Arena;

/** Rows of a chunk, a bit for each. They are added in ascending order. */
public final class RowSet {
  private final Arena arena;
  private long[] words = {};

  /** For each word in use, the number of members before it. */
  private int[] before = {};

  private int wordsInUse;
  private int size;

  public RowSet(Arena arena) {
    this.arena = arena;
  }

  public void clear() {
    wordsInUse = 0;
    size = 0;
  }

  public void add(int row) {
    int word = row >>> 6;
    if (word >= wordsInUse) {
      extendTo(word);
    }
    words[word] |= 1L << row;
    size++;
  }

  private void extendTo(int word) {
    words = arena.grow(words, word + 1);
    before = arena.grow(before, word + 1);
    for (; wordsInUse <= word; wordsInUse++) {
      words[wordsInUse] = 0;
      before[wordsInUse] = size;
    }
  }

  /** The number of members below a row. */
  public int rank(int row) {
    int word = row >>> 6;
    return word >= wordsInUse ? size : before[word] + Long.bitCount(words[word] & ~(-1L << row));
  }

  /** The member that has {@code rank} members below it, which must exist. */
  public int select(int rank) {
    int low = 0;
    for (int high = wordsInUse - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (before[middle] <= rank) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long bits = words[low];
    for (int skipped = before[low]; skipped < rank; skipped++) {
      bits &= bits - 1;
    }
    return low << 6 | Long.numberOfTrailingZeros(bits);
  }

  /** The least member from a row on, or {@code otherwise}. */
  int next(int row, int otherwise) {
    long mask = -1L << row;
    for (int word = row >>> 6; word < wordsInUse; word++, mask = -1) {
      long bits = words[word] & mask;
      if (bits != 0) {
        return word << 6 | Long.numberOfTrailingZeros(bits);
      }
    }
    return otherwise;
  }
}
