package dev.glint.execution.join;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.IntegerSet;
import java.io.Serializable;

/** The least and the greatest of some integer keys; {@code min > max} if there are none. */
public record KeyBounds(long min, long max) implements Serializable {
  public static final KeyBounds NONE = new KeyBounds(Long.MAX_VALUE, Long.MIN_VALUE);

  /** The bounds of the listed rows. */
  public static KeyBounds of(FixedVector keys, int[] rows, int count) {
    return of(keys, rows, 0, count);
  }

  static KeyBounds of(FixedVector keys, int[] rows, int count, SharedWork work) {
    int parts = work.parts(count);
    KeyBounds[] found = new KeyBounds[parts];
    work.inParallel(
        parts,
        part ->
            found[part] =
                of(
                    keys,
                    rows,
                    SharedWork.start(part, parts, count),
                    SharedWork.start(part + 1, parts, count)));
    KeyBounds all = NONE;
    for (KeyBounds bounds : found) {
      all = all.union(bounds);
    }
    return all;
  }

  private static KeyBounds of(FixedVector keys, int[] rows, int from, int to) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    long address = keys.address();
    int width = keys.layout().width();
    for (int i = from; i < to; i++) {
      long key = Memory.getInteger(address, width, rows[i]);
      min = Math.min(min, key);
      max = Math.max(max, key);
    }
    return new KeyBounds(min, max);
  }

  public KeyBounds union(KeyBounds other) {
    return new KeyBounds(Math.min(min, other.min), Math.max(max, other.max));
  }

  boolean suitsBitmap(int keys) {
    return keys > 0 && IntegerSet.suits(min, max, keys);
  }
}
