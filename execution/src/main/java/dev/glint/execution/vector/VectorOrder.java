package dev.glint.execution.vector;

import dev.glint.execution.memory.Memory;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.Arrays;

/**
 * Spark's order of the values of one type: NULL first, NaN last and equal to itself, -0.0 equal to
 * 0.0, strings by their bytes, arrays and structs element by element. Maps and calendar intervals
 * have no order in SQL; here they get one that is good for telling equal values.
 */
@FunctionalInterface
public interface VectorOrder {
  /** Compares two rows that are not NULL. */
  int compareValues(FlatVector left, int leftRow, FlatVector right, int rightRow);

  /** Compares two rows of any encoding. */
  default int compare(Vector left, int leftRow, Vector right, int rightRow) {
    FlatVector a = left.base();
    FlatVector b = right.base();
    int i = left.index(leftRow);
    int j = right.index(rightRow);
    if (a.isNull(i) || b.isNull(j)) {
      return Boolean.compare(b.isNull(j), a.isNull(i));
    }
    return compareValues(a, i, b, j);
  }

  static VectorOrder of(DataType type) {
    return switch (Layout.of(type)) {
      case INT8 -> (a, i, b, j) -> Byte.compare(a.getByte(i), b.getByte(j));
      case INT16 -> (a, i, b, j) -> Short.compare(a.getShort(i), b.getShort(j));
      case INT32 -> (a, i, b, j) -> Integer.compare(a.getInt(i), b.getInt(j));
      case INT64 -> (a, i, b, j) -> Long.compare(a.getLong(i), b.getLong(j));
      case FLOAT32 -> (a, i, b, j) -> Float.compare(a.getFloat(i) + 0.0f, b.getFloat(j) + 0.0f);
      case FLOAT64 -> (a, i, b, j) -> Double.compare(a.getDouble(i) + 0.0, b.getDouble(j) + 0.0);
      case INT128 -> (a, i, b, j) -> compareInt128((FixedVector) a, i, (FixedVector) b, j);
      case BYTES -> (a, i, b, j) -> compareBytes((BytesVector) a, i, (BytesVector) b, j);
      case LIST -> ofLists(of(ListVector.elementType(type)));
      case STRUCT -> ofStructs((StructType) type);
    };
  }

  /** A long that orders, and is equal, as the double does in SQL. */
  static long orderedBits(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ (bits >> 63 >>> 1);
  }

  private static int compareInt128(FixedVector a, int i, FixedVector b, int j) {
    int high = Long.compare(a.getHigh(i), b.getHigh(j));
    return high != 0 ? high : Long.compareUnsigned(a.getLow(i), b.getLow(j));
  }

  private static int compareBytes(BytesVector a, int i, BytesVector b, int j) {
    return Memory.compare(a.address(i), a.length(i), b.address(j), b.length(j));
  }

  private static VectorOrder ofLists(VectorOrder elements) {
    return (left, i, right, j) -> {
      ListVector a = (ListVector) left;
      ListVector b = (ListVector) right;
      for (int k = 0; k < Math.min(a.length(i), b.length(j)); k++) {
        int order = elements.compare(a.elements(), a.start(i) + k, b.elements(), b.start(j) + k);
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(a.length(i), b.length(j));
    };
  }

  private static VectorOrder ofStructs(StructType type) {
    VectorOrder[] fields = new VectorOrder[type.size()];
    Arrays.setAll(fields, field -> of(type.apply(field).dataType()));
    return (a, i, b, j) -> {
      for (int k = 0; k < fields.length; k++) {
        int order =
            fields[k].compare(((StructVector) a).field(k), i, ((StructVector) b).field(k), j);
        if (order != 0) {
          return order;
        }
      }
      return 0;
    };
  }
}
