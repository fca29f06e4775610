package dev.glint.execution.type;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.types.Zone;
import java.util.List;
import java.util.StringJoiner;

/** Arrays, element by element; an array comes before those that start with it. */
final class ArrayOperators implements TypeOperators {
  private final TypeOperators elements;

  ArrayOperators(TypeOperators elements) {
    this.elements = elements;
  }

  @Override
  public VectorOrder order() {
    VectorOrder ofElements = elements.order();
    return (left, i, right, j) -> {
      ListVector a = (ListVector) left;
      ListVector b = (ListVector) right;
      for (int k = 0; k < Math.min(a.length(i), b.length(j)); k++) {
        int order = ofElements.compare(a.elements(), a.start(i) + k, b.elements(), b.start(j) + k);
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(a.length(i), b.length(j));
    };
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    List<?> a = (List<?>) left;
    List<?> b = (List<?>) right;
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      int order = elements.compareNullable(a.get(i), b.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  @Override
  public long hash(FlatVector values, int row) {
    ListVector list = (ListVector) values;
    long hash = 1;
    for (int i = list.start(row); i < list.start(row + 1); i++) {
      hash = RowHashes.combine(hash, RowHashes.of(elements, list.elements(), i));
    }
    return hash;
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    StringJoiner out = new StringJoiner(", ", "[", "]");
    for (Object element : (List<?>) value) {
      out.add(style.text(elements, element, zone));
    }
    return out.toString();
  }
}
