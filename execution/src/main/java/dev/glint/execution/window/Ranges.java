package dev.glint.execution.window;

import dev.glint.execution.vector.Rows;

/** A list of ranges of items, in which a range that repeats the one before is kept once. */
final class Ranges {
  int[] starts = {};
  int[] ends = {};
  int size;

  void clear(int capacity) {
    starts = Rows.ensure(starts, capacity);
    ends = Rows.ensure(ends, capacity);
    size = 0;
  }

  /** Returns the range's place in the list. */
  int add(int start, int end) {
    if (size == 0 || starts[size - 1] != start || ends[size - 1] != end) {
      starts[size] = start;
      ends[size++] = end;
    }
    return size - 1;
  }
}
