package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.IntegerSet;
import java.io.Serializable;

/** The least and the greatest of some integer keys; {@code min > max} if there are none. */
public record KeyBounds(long min, long max) implements Serializable {
  public static final KeyBounds NONE = new KeyBounds(Long.MAX_VALUE, Long.MIN_VALUE);

  /** The bounds of the listed rows. */
  public static KeyBounds of(FixedVector keys, int[] rows, int count) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    long address = keys.address();
    int width = keys.layout().width();
    for (int i = 0; i < count; i++) {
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

  /** The set of the listed rows' keys, which lie within these bounds. */
  IntegerSet toSet(FixedVector keys, int[] rows, int count, Arena arena) {
    arena.reserve(IntegerSet.sizeInBytes(min, max));
    IntegerSet set = new IntegerSet(min, max);
    long address = keys.address();
    int width = keys.layout().width();
    for (int i = 0; i < count; i++) {
      set.add(Memory.getInteger(address, width, rows[i]));
    }
    return set;
  }
}
