package dev.glint.functions.collection;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;

/** The elements of one array or map, as a run of rows of another vector; a reusable view. */
final class Elements {
  @SuppressWarnings("NullAway.Init") // Set before it is read.
  FlatVector values;

  int start;
  int length;

  /** Points at a row of a vector of arrays or maps. A NULL row is empty. */
  Elements of(Vector lists, int row) {
    ListVector base = (ListVector) lists.base();
    int index = lists.index(row);
    values = base.elements();
    start = base.start(index);
    length = base.length(index);
    return this;
  }

  int end() {
    return start + length;
  }

  FlatVector mapKeys() {
    return ((StructVector) values).field(0);
  }

  FlatVector mapValues() {
    return ((StructVector) values).field(1);
  }

  boolean hasNull() {
    for (int i = start; values.mayHaveNulls() && i < end(); i++) {
      if (values.isNull(i)) {
        return true;
      }
    }
    return false;
  }

  void appendTo(FlatVector target) {
    target.appendRange(values, start, length);
  }

  /** Appends the element at a position from 0, or NULL if there is none. */
  void appendOrNull(int position, FlatVector target) {
    if (position < length) {
      target.append(values, start + position);
    } else {
      target.appendNull();
    }
  }
}
