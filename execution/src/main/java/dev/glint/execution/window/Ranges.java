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

  /** Lists the frames of a span's rows. Gives each row's place, in {@code places} if that fits. */
  int[] collect(Frames frames, int count, int[] places) {
    int[] from = frames.starts();
    int[] to = frames.ends();
    int[] placeOfRow = Rows.ensure(places, count);
    clear(count);
    for (int i = 0; i < count; i++) {
      placeOfRow[i] = add(from[i], to[i]);
    }
    return placeOfRow;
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
