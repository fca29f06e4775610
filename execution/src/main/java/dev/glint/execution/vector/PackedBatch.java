package dev.glint.execution.vector;

import dev.glint.core.memory.SizedValue;
import dev.glint.error.GeneralErrors;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable copy of a batch's Arrow buffers in one heap array: the form in which rows cross a
 * shuffle, sit in a cache, spill, or reach the driver. Nothing has to free it.
 */
public final class PackedBatch implements SizedValue {
  private static final long serialVersionUID = 1;

  private final int size;
  private final int tag;

  /** Where each column starts in {@link #bytes}, and then where the last one ends. */
  private final int[] columnStarts;

  private final byte[] bytes;

  private transient @Nullable ZoneMap @Nullable [] zoneMaps;

  private PackedBatch(int size, int tag, int[] columnStarts, byte[] bytes) {
    this.tag = tag;
    this.size = size;
    this.columnStarts = columnStarts;
    this.bytes = bytes;
  }

  public static PackedBatch of(Batch batch) {
    return of(batch, 0);
  }

  /** A packed batch with a {@link #tag}. */
  public static PackedBatch of(Batch batch, int tag) {
    return into(new byte[length(batch)], 0, batch, tag);
  }

  /** The bytes that a batch takes when packed. */
  static int length(Batch batch) {
    long length = 0;
    for (int i = 0; i < batch.width(); i++) {
      length += VectorPacking.length(toPack(batch, i));
    }
    if (length > Integer.MAX_VALUE - 64) {
      throw GeneralErrors.limitExceeded("The data of one batch", "2 GB");
    }
    return (int) length;
  }

  /** Packs a batch into a part of an array that nothing will change again. */
  @OutOfLine
  static PackedBatch into(byte[] bytes, int offset, Batch batch, int tag) {
    int[] starts = new int[batch.width() + 1];
    starts[0] = offset;
    for (int i = 0; i < batch.width(); i++) {
      Vector column = toPack(batch, i);
      new VectorPacking(bytes, starts[i]).packColumn(column);
      starts[i + 1] = starts[i] + (int) VectorPacking.length(column);
    }
    return new PackedBatch(batch.size(), tag, starts, bytes);
  }

  private static Vector toPack(Batch batch, int index) {
    Vector column = batch.column(index);
    return batch instanceof EncodedBatch
            && column instanceof DictionaryVector
            && 2 * column.base().size() <= column.size()
        ? column
        : column.flat();
  }

  /** Reads what {@link #writeTo} wrote. */
  public static PackedBatch readFrom(java.io.DataInput in) throws IOException {
    int size = in.readInt();
    int tag = in.readInt();
    int[] starts = new int[in.readInt()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = in.readInt();
    }
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new PackedBatch(size, tag, starts, bytes);
  }

  /** Writes the batch for this process to read back; not a stored format. */
  public void writeTo(java.io.DataOutput out) throws IOException {
    out.writeInt(size);
    out.writeInt(tag);
    out.writeInt(columnStarts.length);
    for (int start : columnStarts) {
      out.writeInt(start - columnStarts[0]);
    }
    out.writeInt(length());
    out.write(bytes, columnStarts[0], length());
  }

  /** Only this batch's part of a shared array is serialized. */
  private Object writeReplace() {
    if (length() == bytes.length) {
      return this;
    }
    int first = columnStarts[0];
    return new PackedBatch(
        size,
        tag,
        Arrays.stream(columnStarts).map(start -> start - first).toArray(),
        Arrays.copyOfRange(bytes, first, first + length()));
  }

  private int length() {
    return columnStarts[width()] - columnStarts[0];
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The number of columns. */
  public int width() {
    return columnStarts.length - 1;
  }

  /** Tells apart batches of different shapes that travel together; usually 0. */
  public int tag() {
    return tag;
  }

  /** The bytes that one column takes. */
  public int columnBytes(int column) {
    return columnStarts[column + 1] - columnStarts[column];
  }

  @Override
  public long sizeInBytes() {
    return 64 + 4L * columnStarts.length + length();
  }

  /** Appends a column's rows to a vector of its type. */
  @OutOfLine
  public void appendTo(int column, FlatVector target) {
    new VectorPacking(bytes, columnStarts[column]).unpack(target, size);
  }

  boolean isDictionary(int column) {
    return VectorPacking.isDictionary(bytes, columnStarts[column]);
  }

  /** Appends the values of a column that {@link #isDictionary}, and copies each row's index. */
  void readDictionary(int column, FlatVector values, int[] indices) {
    new VectorPacking(bytes, columnStarts[column]).unpackDictionary(values, indices, size);
  }

  /** The buffers of a column of the given type, where they lie. */
  public PackedColumn locate(int column, DataType type) {
    return new VectorPacking(bytes, columnStarts[column]).locate(type, size);
  }

  /**
   * The zone map of a column of an {@link Layout#isInteger integer layout}, which is made when
   * first asked for. Threads that race make equal ones.
   */
  public ZoneMap zoneMap(int column, DataType type) {
    @Nullable ZoneMap[] known = zoneMaps;
    if (known == null) {
      known = new ZoneMap[width()];
      zoneMaps = known;
    }
    ZoneMap map = known[column];
    if (map == null) {
      map = ZoneMap.of(locate(column, type));
      known[column] = map;
    }
    return map;
  }
}
