package dev.glint.formats.parquet.write;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;

/**
 * Some rows of a table as one of its fields sees them: an entry for each of the field's values, and
 * one for each NULL or empty list on the way down to it.
 */
final class FieldEntries {
  /** The row of an entry that ended above the field. */
  static final int ENDED = -1;

  private final Arena arena;
  int size;
  int[] repetitions = {};
  int[] definitions = {};

  /** Where each entry's value lies in the field's vector, or {@link #ENDED}. */
  int[] rows = {};

  FieldEntries(Arena arena) {
    this.arena = arena;
  }

  /** Consecutive rows of the table. */
  void setRows(int first, int count) {
    reserve(count);
    size = count;
    for (int i = 0; i < count; i++) {
      rows[i] = first + i;
    }
  }

  /** The entries of {@code outer}, with those ended that are NULL in an optional field. */
  void setPresent(FieldEntries outer, Vector field) {
    reserve(outer.size);
    size = outer.size;
    System.arraycopy(outer.repetitions, 0, repetitions, 0, size);
    System.arraycopy(outer.rows, 0, rows, 0, size);
    if (field.mayHaveNulls()) {
      for (int i = 0; i < size; i++) {
        if (rows[i] != ENDED && field.isNull(rows[i])) {
          rows[i] = ENDED;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      definitions[i] = outer.definitions[i] + (~rows[i] >>> 31);
    }
  }

  /** The elements of the lists that {@code outer} points at, which are {@code depth} lists deep. */
  void setElements(FieldEntries outer, ListVector lists, int depth) {
    size = 0;
    for (int i = 0; i < outer.size; i++) {
      int row = outer.rows[i];
      int length = row == ENDED ? 0 : lists.length(row);
      if (length == 0) {
        add(outer.repetitions[i], outer.definitions[i], ENDED);
      }
      for (int k = 0; k < length; k++) {
        add(k == 0 ? outer.repetitions[i] : depth, outer.definitions[i] + 1, lists.start(row) + k);
      }
    }
  }

  private void add(int repetition, int definition, int row) {
    reserve(size + 1);
    repetitions[size] = repetition;
    definitions[size] = definition;
    rows[size++] = row;
  }

  private void reserve(int count) {
    if (count > rows.length) {
      repetitions = arena.grow(repetitions, count);
      definitions = arena.grow(definitions, count);
      rows = arena.grow(rows, count);
    }
  }
}
