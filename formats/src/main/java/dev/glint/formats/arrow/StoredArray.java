package dev.glint.formats.arrow;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.Type;

/** The values of one field in one batch, which are checked as they are copied to a vector. */
final class StoredArray {
  private static final int VIEW_BYTES = 16;
  private static final int LONGEST_INLINE = 12;
  private static final int MAX_ELEMENTS = 1 << 28;

  private final ArrowField field;
  private final Map<Long, FlatVector> dictionaries;
  private final MessageBody body;
  private final long length;
  private final List<MessageBody.Bytes> buffers = new ArrayList<>();
  private final List<StoredArray> children = new ArrayList<>();

  /** Takes the next field of a body, whose type must be one that Glint has. */
  StoredArray(ArrowField field, MessageBody body, Map<Long, FlatVector> dictionaries) {
    this.field = field;
    this.dictionaries = dictionaries;
    this.body = body;
    this.length = body.nextLength();
    for (int i = 0; i < field.bufferCount(); i++) {
      buffers.add(body.nextBytes());
    }
    for (long left = field.isView() ? body.nextViewCount() : 0; left > 0; left--) {
      buffers.add(body.nextBytes());
    }
    if (field.indices() == null) {
      for (ArrowField child : field.children()) {
        children.add(new StoredArray(child, body, dictionaries));
      }
    }
  }

  long length() {
    return length;
  }

  /** Appends rows in runs of values, since what lies under a NULL may be anything. */
  void append(long first, int count, FlatVector into) {
    Unreadable.unless(first >= 0 && count <= length - first, "a field has too few values");
    if (buffers.isEmpty() || count == 0) {
      for (int row = 0; row < count; row++) {
        into.appendNull();
      }
    } else if (buffers.get(0).length() == 0) {
      appendValues(first, count, into);
    } else {
      int shift = (int) (first & 7);
      long bits = bits(buffers.get(0), first, count);
      for (int row = 0; row < count; row++) {
        int start = row;
        while (row < count && Memory.getBit(bits, shift + row)) {
          row++;
        }
        if (row > start) {
          appendValues(first + start, row - start, into);
        }
        if (row < count) {
          into.appendNull();
        }
      }
    }
  }

  /** About the bytes that {@link #append} would copy, or anything past {@code enough} if more. */
  long copyBytes(long first, long count, long enough) {
    if (count <= 0 || count > enough || buffers.isEmpty() || first < 0 || count > length - first) {
      return Math.max(0, Math.min(count, enough + 1));
    }
    try {
      return Math.min(enough + 1, valueBytes(first, (int) count, enough));
    } catch (Unreadable reportedIfTheValuesAreRead) {
      return count;
    }
  }

  private long valueBytes(long first, int count, long enough) {
    ArrowField.Indices indices = field.indices();
    if (indices != null) {
      FlatVector dictionary = dictionaries.get(indices.dictionary());
      return dictionary == null ? count : count * dictionary.maxRowBytes();
    }
    long bytes = 0;
    if (field.isView()) {
      long views = buffers.get(1).at(first * VIEW_BYTES, (long) count * VIEW_BYTES);
      for (int row = 0; row < count; row++) {
        bytes += 4L + Math.max(0, Memory.getInt(views + (long) row * VIEW_BYTES));
      }
      return bytes;
    }
    Layout layout = Layout.of(requireNonNull(field.stored().type()));
    if (field.code() == Type.Struct_) {
      for (StoredArray child : children) {
        bytes += child.copyBytes(first, count, enough);
      }
      return bytes;
    } else if (layout.width() > 0) {
      return (long) count * layout.width();
    }
    int size = field.stored().size();
    long offsets = hasOffsets() ? buffers.get(1).at(first * size, (count + 1L) * size) : 0;
    long start = offset(offsets, first, 0);
    long total = Math.max(0, Math.min(enough + 1, offset(offsets, first, count) - start));
    return 4L * count
        + (layout == Layout.LIST ? children.get(0).copyBytes(start, total, enough) : total);
  }

  private boolean hasOffsets() {
    return field.code() != Type.FixedSizeBinary && field.code() != Type.FixedSizeList;
  }

  private static long bits(MessageBody.Bytes buffer, long first, int count) {
    return buffer.at(first >>> 3, ((first & 7) + count + 7) >>> 3);
  }

  private void appendValues(long first, int count, FlatVector into) {
    ArrowField.Indices indices = field.indices();
    int size = field.stored().size();
    if (indices != null) {
      appendFromDictionary(indices, first, count, into);
    } else if (into instanceof StructVector structs) {
      appendStructs(first, count, structs, field.stored().type() instanceof VariantType);
    } else if (field.code() == Type.Struct_) {
      StructVector parts = body.variantParts();
      appendStructs(first, count, parts, true);
      for (int row = 0; row < count; row++) {
        Variants.append(parts, row, (BytesVector) into);
      }
    } else if (into instanceof ListVector lists) {
      appendLists(first, count, lists);
    } else if (field.isView()) {
      appendViews(first, count, (BytesVector) into);
    } else if (into instanceof BytesVector bytes) {
      appendBytes(first, count, bytes);
    } else if (field.code() == Type.Bool) {
      long bits = bits(buffers.get(1), first, count);
      for (int row = 0; row < count; row++) {
        into.fixed().appendBoolean(Memory.getBit(bits, (int) (first & 7) + row));
      }
    } else {
      FixedWidthConversions.append(
          field, buffers.get(1).at(first * size, (long) count * size), count, into.fixed());
    }
  }

  private void appendStructs(long first, int count, StructVector into, boolean byName) {
    for (int i = 0; i < children.size(); i++) {
      int position =
          byName ? ((StructType) into.type()).fieldIndex(children.get(i).field.name()) : i;
      children.get(i).append(first, count, into.field(position));
    }
    into.endValues(count);
  }

  private void appendFromDictionary(
      ArrowField.Indices indices, long first, int count, FlatVector into) {
    FlatVector dictionary = dictionaries.get(indices.dictionary());
    if (dictionary == null
        || !ArrowFile.fits(dictionary.type(), requireNonNull(field.stored().type()))) {
      throw new Unreadable("a dictionary is missing");
    }
    Unreadable.unless(
        isHeldAlike(dictionary.type(), into.type()),
        "a dictionary's times or variants cannot be read as another type");
    int size = indices.stored().size();
    long from = buffers.get(1).at(first * size, (long) count * size);
    int[] rows = new int[count];
    for (int row = 0; row < count; row++) {
      long index = FixedWidthConversions.integer(from + (long) row * size, indices.stored());
      Unreadable.unless(
          index >= 0 && index < dictionary.size(),
          "an index points past the end of its dictionary");
      rows[row] = (int) index;
    }
    into.appendRows(dictionary, rows, 0, count);
  }

  private static boolean isHeldAlike(DataType stored, DataType wanted) {
    for (Kind kind : List.of(Kind.TIME, Kind.VARIANT)) {
      if (TypeCoercion.holds(stored, kind) || TypeCoercion.holds(wanted, kind)) {
        return TypeCoercion.sameShape(stored, wanted);
      }
    }
    return true;
  }

  private void appendBytes(long first, int count, BytesVector into) {
    long offsets = offsets(first, count);
    long start = offset(offsets, first, 0);
    long total = offset(offsets, first, count) - start;
    long from = buffers.get(buffers.size() - 1).at(start, total);
    long shift = into.dataLength() - start;
    Memory.copy(from, into.room(total), total);
    into.wrote((int) total);
    long ends = into.extendOffsets(count);
    for (int row = 0; row < count; row++) {
      Memory.putInt(ends + 4L * row, (int) (offset(offsets, first, row + 1) + shift));
    }
  }

  private void appendLists(long first, int count, ListVector into) {
    long offsets = offsets(first, count);
    long start = offset(offsets, first, 0);
    long total = offset(offsets, first, count) - start;
    int before = into.elements().size();
    Unreadable.unless(
        total >= 0 && total <= MAX_ELEMENTS - before,
        "its lists pass the limit of 268435456 elements a batch");
    children.get(0).append(start, (int) total, into.elements());
    for (int row = 1; row <= count; row++) {
      into.endValue((int) (before + offset(offsets, first, row) - start));
    }
    if (field.code() == Type.Map) {
      Unreadable.unless(
          !((StructVector) into.elements()).field(0).mayHaveNulls(), "a key of a map is NULL");
    }
  }

  /** The address of some rows' offsets, checked to ascend; 0 for a type of fixed size. */
  private long offsets(long first, int count) {
    int size = field.stored().size();
    if (!hasOffsets()) {
      Unreadable.unless(
          size == 0 || first + count <= Long.MAX_VALUE / size, "a field has an impossible length");
      return 0;
    }
    long address = buffers.get(1).at(first * size, (count + 1L) * size);
    long previous = 0;
    for (int row = 0; row <= count; row++) {
      long offset = offset(address, first, row);
      Unreadable.unless(offset >= previous, "its offsets do not ascend");
      previous = offset;
    }
    return address;
  }

  private long offset(long offsets, long first, int row) {
    int size = field.stored().size();
    if (offsets == 0) {
      return (first + row) * size;
    }
    return size == 4 ? Memory.getInt(offsets + 4L * row) : Memory.getLong(offsets + 8L * row);
  }

  /**
   * A view is a length, and then the bytes themselves, or else a prefix, a buffer and an offset.
   */
  private void appendViews(long first, int count, BytesVector into) {
    long views = buffers.get(1).at(first * VIEW_BYTES, (long) count * VIEW_BYTES);
    for (long view = views; view < views + (long) count * VIEW_BYTES; view += VIEW_BYTES) {
      int size = Memory.getInt(view);
      if (size >= 0 && size <= LONGEST_INLINE) {
        into.appendBytes(view + 4, size);
        continue;
      }
      int buffer = Memory.getInt(view + 8);
      Unreadable.unless(buffer >= 0 && buffer < buffers.size() - 2, "a view points at no buffer");
      MessageBody.Bytes data = buffers.get(2 + buffer);
      // Views come in any order, so their buffer is loaded whole.
      data.at(0, data.length());
      into.appendBytes(data.at(Memory.getInt(view + 12), size), size);
    }
  }
}
