package dev.glint.execution.type;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.StructType;
import dev.glint.types.Zone;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Structs, field by field. */
final class StructOperators implements TypeOperators {
  private final TypeOperators[] fields;

  StructOperators(TypeOperators... fields) {
    this.fields = fields;
  }

  static StructOperators of(StructType type) {
    TypeOperators[] fields = new TypeOperators[type.size()];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = TypeOperators.of(type.apply(i).dataType());
    }
    return new StructOperators(fields);
  }

  @Override
  public VectorOrder order() {
    VectorOrder[] orders = new VectorOrder[fields.length];
    Arrays.setAll(orders, field -> fields[field].order());
    return (a, i, b, j) -> {
      for (int k = 0; k < orders.length; k++) {
        int order =
            orders[k].compare(((StructVector) a).field(k), i, ((StructVector) b).field(k), j);
        if (order != 0) {
          return order;
        }
      }
      return 0;
    };
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    for (int i = 0; i < fields.length; i++) {
      int order = fields[i].compareNullable(((List<?>) left).get(i), ((List<?>) right).get(i));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  @Override
  public long hash(FlatVector values, int row) {
    long hash = 1;
    for (int i = 0; i < fields.length; i++) {
      hash =
          RowHashes.combine(hash, RowHashes.of(fields[i], ((StructVector) values).field(i), row));
    }
    return hash;
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    List<?> parts = (List<?>) value;
    StringJoiner out = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < parts.size(); i++) {
      out.add(style.text(fields[i], parts.get(i), zone));
    }
    return out.toString();
  }
}
