package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/** Walks over stored keys a batch at a time, to index them anew. */
final class StoredKeys {
  static final int CHUNK = 4096;

  /** Receives the keys of groups {@code first} onwards. */
  @FunctionalInterface
  interface Visitor {
    void visit(Vector[] keys, int first, int count);
  }

  private StoredKeys() {}

  /** Visits {@code size} keys. A column that has fewer is not to be read. */
  static void forEachChunk(FlatVector[] stored, int size, Arena arena, Visitor visitor) {
    if (size <= CHUNK) {
      if (size > 0) {
        visitor.visit(stored, 0, size);
      }
      return;
    }
    try (Arena scratch = arena.child()) {
      FlatVector[] chunk = new FlatVector[stored.length];
      Arrays.setAll(chunk, column -> FlatVector.of(stored[column].type(), scratch));
      for (int first = 0; first < size; first += CHUNK) {
        int count = Math.min(CHUNK, size - first);
        for (int column = 0; column < stored.length; column++) {
          chunk[column].reset();
          if (stored[column].size() == size) {
            chunk[column].appendRange(stored[column], first, count);
          }
        }
        visitor.visit(chunk, first, count);
      }
    }
  }

  static void append(FlatVector[] stored, Vector[] keys, int[] rows, int count) {
    for (int column = 0; column < stored.length && count > 0; column++) {
      append(stored[column], keys[column], rows, count);
    }
  }

  /**
   * Stores the keys of the listed rows. Of 0.0 and -0.0, which are one key, it stores the first.
   */
  @OutOfLine
  static void append(FlatVector stored, Vector keys, int[] rows, int count) {
    int first = stored.size();
    stored.appendRows(keys, rows, 0, count);
    if (stored instanceof FixedVector fixed && fixed.layout() == Layout.FLOAT64) {
      for (int row = first; row < fixed.size(); row++) {
        Memory.putDouble(fixed.address() + 8L * row, fixed.getDouble(row) + 0.0);
      }
    } else if (stored instanceof FixedVector fixed && fixed.layout() == Layout.FLOAT32) {
      for (int row = first; row < fixed.size(); row++) {
        Memory.putFloat(fixed.address() + 4L * row, fixed.getFloat(row) + 0.0f);
      }
    }
  }
}
