package dev.glint.execution.vector;

import dev.glint.core.memory.SizedValue;
import dev.glint.error.GeneralErrors;
import dev.glint.jit.OutOfLine;
import java.io.IOException;

/**
 * An immutable copy of a batch's Arrow buffers in one heap array: the form in which rows cross a
 * shuffle, sit in a cache, spill, or reach the driver. Nothing has to free it.
 */
public final class PackedBatch implements SizedValue {
  private static final long serialVersionUID = 1;

  private final int size;
  private final int tag;
  private final int[] columnStarts;
  private final byte[] bytes;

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
    FlatVector[] columns = new FlatVector[batch.width()];
    int[] starts = new int[columns.length];
    long length = 0;
    for (int i = 0; i < columns.length; i++) {
      columns[i] = batch.column(i).flat();
      starts[i] = (int) length;
      length += VectorPacking.length(columns[i]);
    }
    if (length > Integer.MAX_VALUE - 64) {
      throw GeneralErrors.limitExceeded("The data of one batch", "2 GB");
    }
    byte[] bytes = new byte[(int) length];
    for (int i = 0; i < columns.length; i++) {
      new VectorPacking(bytes, starts[i]).pack(columns[i]);
    }
    return new PackedBatch(batch.size(), tag, starts, bytes);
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
      out.writeInt(start);
    }
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The number of columns. */
  public int width() {
    return columnStarts.length;
  }

  /** Tells apart batches of different shapes that travel together; usually 0. */
  public int tag() {
    return tag;
  }

  /** The bytes that one column takes. */
  public int columnBytes(int column) {
    return (column + 1 < columnStarts.length ? columnStarts[column + 1] : bytes.length)
        - columnStarts[column];
  }

  @Override
  public long sizeInBytes() {
    return 64 + 4L * columnStarts.length + bytes.length;
  }

  /** Appends a column's rows to a vector of its type. */
  @OutOfLine
  public void appendTo(int column, FlatVector target) {
    new VectorPacking(bytes, columnStarts[column]).unpack(target, size);
  }
}
