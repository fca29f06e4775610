package dev.glint.execution.type;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.MapType;
import dev.glint.types.MapValue;
import dev.glint.types.Zone;
import java.util.StringJoiner;

/** Maps, as arrays of their entries: two are equal only if the entries are in the same order. */
final class MapOperators implements TypeOperators {
  private final TypeOperators keys;
  private final TypeOperators values;
  private final ArrayOperators entries;

  MapOperators(MapType type) {
    this.keys = TypeOperators.of(type.keyType());
    this.values = TypeOperators.of(type.valueType());
    this.entries = new ArrayOperators(new StructOperators(keys, values));
  }

  @Override
  public VectorOrder order() {
    return entries.order();
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    MapValue a = (MapValue) left;
    MapValue b = (MapValue) right;
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      int order = keys.compareNullable(a.keys().get(i), b.keys().get(i));
      if (order == 0) {
        order = values.compareNullable(a.values().get(i), b.values().get(i));
      }
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  @Override
  public long hash(FlatVector maps, int row) {
    return entries.hash(maps, row);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    MapValue map = (MapValue) value;
    StringJoiner out = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < map.size(); i++) {
      out.add(
          style.text(keys, map.keys().get(i), zone)
              + " -> "
              + style.text(values, map.values().get(i), zone));
    }
    return out.toString();
  }
}
