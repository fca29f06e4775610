package dev.glint.execution.vector;

import dev.glint.execution.memory.Memory;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;

/**
 * The bytes of one column in a {@link PackedBatch}: a byte that says whether a validity bitmap
 * follows, that bitmap, the end offsets if the type has any, and the values or children. A
 * dictionary is the byte {@link #DICTIONARY}, the number of its values, those as a column, and each
 * row's index.
 */
final class VectorPacking {
  private static final java.lang.invoke.VarHandle INTS =
      java.lang.invoke.MethodHandles.byteArrayViewVarHandle(
          int[].class, java.nio.ByteOrder.LITTLE_ENDIAN);

  private static final byte DICTIONARY = 2;

  private final byte[] bytes;
  private int position;

  VectorPacking(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  static boolean isDictionary(byte[] bytes, int position) {
    return bytes[position] == DICTIONARY;
  }

  /** The length of a flat vector or a dictionary. */
  static long length(Vector column) {
    return column instanceof FlatVector flat
        ? flatLength(flat)
        : 5 + flatLength(column.base()) + 4L * column.size();
  }

  private static long flatLength(FlatVector vector) {
    long length = 1L + (vector.mayHaveNulls() ? bitmapLength(vector.size()) : 0);
    if (vector instanceof StructVector struct) {
      for (int i = 0; i < struct.fieldCount(); i++) {
        length += flatLength(struct.field(i));
      }
      return length;
    }
    return length
        + (vector instanceof ListVector list
            ? 4L * list.size() + 4 + flatLength(list.elements())
            : vector.sizeInBytes());
  }

  void packColumn(Vector column) {
    if (column instanceof DictionaryVector dictionary) {
      bytes[position++] = DICTIONARY;
      writeInt(dictionary.base().size());
      pack(dictionary.base());
      Memory.copy(dictionary.indices(), bytes, position, column.size());
    } else {
      pack(column.flat());
    }
  }

  void unpackDictionary(FlatVector values, int[] indices, int rows) {
    position++;
    unpack(values, readInt());
    Memory.copy(bytes, position, indices, rows);
  }

  @OutOfLine
  private void pack(FlatVector vector) {
    int rows = vector.size();
    bytes[position++] = vector.mayHaveNulls() ? (byte) 1 : 0;
    if (vector.mayHaveNulls()) {
      vector.copyValidity(bytes, position);
      position += bitmapLength(rows);
    }
    if (vector instanceof FixedVector fixed) {
      write(fixed.address(), (int) fixed.sizeInBytes());
    } else if (vector instanceof BytesVector values) {
      write(values.offsetsAddress() + 4, 4 * rows);
      write(values.dataAddress(), values.dataLength());
    } else if (vector instanceof ListVector list) {
      write(list.offsetsAddress() + 4, 4 * rows);
      writeInt(list.elements().size());
      pack(list.elements());
    } else if (vector instanceof StructVector struct) {
      for (int i = 0; i < struct.fieldCount(); i++) {
        pack(struct.field(i));
      }
    }
  }

  @OutOfLine
  void unpack(FlatVector target, int rows) {
    int first = target.size();
    boolean hasNulls = bytes[position++] != 0;
    int bitmap = position;
    position += hasNulls ? bitmapLength(rows) : 0;
    if (target instanceof FixedVector fixed) {
      read(fixed.extend(rows), rows * fixed.layout().width());
    } else if (target instanceof BytesVector values) {
      unpackBytes(values, rows);
    } else if (target instanceof ListVector list) {
      int shift = list.elements().size();
      for (int i = 0; i < rows; i++) {
        list.endValue(readInt() + shift);
      }
      unpack(list.elements(), readInt());
    } else if (target instanceof StructVector struct) {
      for (int i = 0; i < struct.fieldCount(); i++) {
        unpack(struct.field(i), rows);
      }
      struct.endValues(rows);
    }
    if (hasNulls) {
      unpackNulls(bitmap, target, first, rows);
    }
  }

  /** Finds the buffers that {@link #unpack} would read. */
  PackedColumn locate(DataType type, int rows) {
    int validity = bytes[position++] != 0 ? position : -1;
    position += validity >= 0 ? bitmapLength(rows) : 0;
    Layout layout = Layout.of(type);
    int ends = position;
    position += layout == Layout.BYTES || layout == Layout.LIST ? 4 * rows : 0;
    int values = position;
    int length =
        layout == Layout.BYTES && rows > 0
            ? (int) INTS.get(bytes, values - 4)
            : rows * layout.width();
    position += length;
    List<PackedColumn> children = new ArrayList<>();
    if (layout == Layout.LIST) {
      children.add(locate(ListVector.elementType(type), readInt()));
    } else if (type instanceof StructType struct) {
      struct.forEach(field -> children.add(locate(field.dataType(), rows)));
    }
    return new PackedColumn(type, layout, rows, bytes, validity, ends, values, length, children);
  }

  private void unpackBytes(BytesVector target, int rows) {
    if (rows == 0) {
      return;
    }
    int length = (int) INTS.get(bytes, position + 4 * rows - 4);
    long data = target.room(length);
    int shift = target.dataLength();
    long ends = target.extendOffsets(rows);
    read(ends, 4 * rows);
    if (shift != 0) {
      for (int i = 0; i < rows; i++) {
        Memory.putInt(ends + 4L * i, Memory.getInt(ends + 4L * i) + shift);
      }
    }
    read(data, length);
    target.wrote(length);
  }

  private void unpackNulls(int bitmap, FlatVector target, int first, int rows) {
    for (int i = 0; i < bitmapLength(rows); i++) {
      for (int nulls = ~bytes[bitmap + i] & 0xFF; nulls != 0; nulls &= nulls - 1) {
        int row = 8 * i + Integer.numberOfTrailingZeros(nulls);
        if (row < rows) {
          target.setNull(first + row);
        }
      }
    }
  }

  private static int bitmapLength(int rows) {
    return (rows + 7) >>> 3;
  }

  private void writeInt(int value) {
    INTS.set(bytes, position, value);
    position += 4;
  }

  private int readInt() {
    position += 4;
    return (int) INTS.get(bytes, position - 4);
  }

  @OutOfLine
  private void write(long address, int length) {
    Memory.copy(address, bytes, position, length);
    position += length;
  }

  @OutOfLine
  private void read(long address, int length) {
    Memory.copy(bytes, position, address, length);
    position += length;
  }
}
