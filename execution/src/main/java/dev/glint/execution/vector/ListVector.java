package dev.glint.execution.vector;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.MapValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flat vector of arrays or maps: row {@code r} is the {@link #elements} from {@code start(r)} to
 * {@code start(r + 1)}. To append a row, append its elements and then call {@link #endValue}.
 */
public final class ListVector extends FlatVector {
  /** Leaves room, within the range of an offset, for what is added to the elements one by one. */
  private static final int MAX_ELEMENTS = 1 << 30;

  private final Buffer offsets;
  private final FlatVector elements;

  public ListVector(DataType type, Arena arena) {
    super(type, arena);
    this.offsets = arena.newBuffer();
    this.elements = FlatVector.of(elementType(type), arena);
  }

  /** An array's element type, or the struct of a map's key and value. */
  public static DataType elementType(DataType type) {
    if (type instanceof MapType map) {
      return new StructType()
          .add("key", map.keyType(), false)
          .add("value", map.valueType(), map.valueContainsNull());
    }
    return ((ArrayType) type).elementType();
  }

  /** The elements of all rows; for a map, a {@link StructVector} of keys and values. */
  public FlatVector elements() {
    return elements;
  }

  public int start(int row) {
    return row == 0 ? 0 : Memory.getInt(offsets.address() + 4L * row);
  }

  public int length(int row) {
    return start(row + 1) - start(row);
  }

  /** Where the {@code size() + 1} 32-bit offsets lie, if there is a row; the first is 0. */
  public long offsetsAddress() {
    return offsets.address();
  }

  /** Makes a row of the elements appended since the last one. */
  public void endValue() {
    endValue(elements.size());
  }

  /** Makes a row that ends before element {@code end}; for elements that are appended in bulk. */
  public void endValue(int end) {
    long address = offsets.ensure(4L * size + 8);
    Memory.putInt(address, 0);
    Memory.putInt(address + 4L * ++size, end);
  }

  @Override
  public void reset() {
    super.reset();
    elements.reset();
  }

  @Override
  public void truncate(int rows) {
    elements.truncate(start(rows));
    super.truncate(rows);
  }

  @Override
  public long sizeInBytes() {
    return 4L * size + elements.sizeInBytes();
  }

  @Override
  public long rangeBytes(int from, int to) {
    return 4L * (to - from) + elements.rangeBytes(start(from), start(to));
  }

  @Override
  void appendEmpty() {
    endValue(start(size));
  }

  @Override
  Object box(int row) {
    if (type instanceof MapType) {
      StructVector entries = (StructVector) elements;
      return new MapValue(boxAll(entries.field(0), row), boxAll(entries.field(1), row));
    }
    return boxAll(elements, row);
  }

  private List<@Nullable Object> boxAll(Vector values, int row) {
    List<@Nullable Object> boxed = new ArrayList<>(length(row));
    for (int i = start(row); i < start(row + 1); i++) {
      boxed.add(values.get(i));
    }
    return boxed;
  }

  @Override
  void unbox(Object value) {
    if (value instanceof MapValue map) {
      StructVector entries = (StructVector) elements;
      for (int i = 0; i < map.size(); i++) {
        entries.field(0).append(map.keys().get(i));
        entries.field(1).append(map.values().get(i));
      }
      entries.endValues(map.size());
    } else {
      for (Object element : (List<?>) value) {
        elements.append(element);
      }
    }
    endValue();
  }

  @Override
  void copyRange(FlatVector source, int from, int count) {
    ListVector lists = (ListVector) source;
    int first = lists.start(from);
    int shift = elements.size() - first;
    if ((long) shift + lists.start(from + count) > MAX_ELEMENTS) {
      throw GeneralErrors.limitExceeded("The arrays of one batch", "1 Gi elements in a column");
    }
    elements.appendRange(lists.elements, first, lists.start(from + count) - first);
    for (int i = 1; i <= count; i++) {
      endValue(lists.start(from + i) + shift);
    }
  }

  @Override
  void copyRows(FlatVector source, int[] rows, int from, int count) {
    for (int i = 0; i < count; i++) {
      copyRange(source, rows[from + i], 1);
    }
  }
}
