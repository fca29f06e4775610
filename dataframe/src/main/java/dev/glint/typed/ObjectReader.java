package dev.glint.typed;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Vector;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The rows of a stream as objects. */
public final class ObjectReader<T> implements Iterator<T> {
  private final BatchStream input;
  private final StructCodec<T> codec;
  private final Vector[] columns;
  private int row;
  private int size;

  public ObjectReader(BatchStream input, StructCodec<T> codec) {
    this.input = input;
    this.codec = codec;
    this.columns = new Vector[codec.type().size()];
  }

  @Override
  public boolean hasNext() {
    if (row == size) {
      Batch batch = input.next();
      row = 0;
      size = batch == null ? 0 : batch.size();
      for (int i = 0; batch != null && i < columns.length; i++) {
        columns[i] = batch.column(i);
      }
    }
    return row < size;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return codec.readFields(columns, row++);
  }
}
