package dev.glint.execution.sort;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import java.util.Arrays;
import java.util.List;

/** Compares rows by sort keys that have been evaluated to vectors. */
public final class RowOrder {
  private final SortKey[] keys;
  private final VectorOrder[] orders;

  public RowOrder(List<SortKey> keys) {
    this.keys = keys.toArray(new SortKey[0]);
    this.orders = new VectorOrder[this.keys.length];
    Arrays.setAll(orders, key -> TypeOperators.of(this.keys[key].expression().type()).order());
  }

  public int compare(Vector[] left, int leftRow, Vector[] right, int rightRow) {
    for (int key = 0; key < keys.length; key++) {
      int order = compare(key, left[key], leftRow, right[key], rightRow);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private int compare(int key, Vector left, int leftRow, Vector right, int rightRow) {
    FlatVector a = left.base();
    FlatVector b = right.base();
    int i = left.index(leftRow);
    int j = right.index(rightRow);
    if (a.isNull(i) || b.isNull(j)) {
      int order = Boolean.compare(b.isNull(j), a.isNull(i));
      return keys[key].nullsFirst() ? order : -order;
    }
    int order = orders[key].compareValues(a, i, b, j);
    return keys[key].descending() ? -order : order;
  }
}
