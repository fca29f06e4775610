package dev.glint.typed;

import dev.glint.encoder.ObjectDecoder;
import dev.glint.encoder.StructCodec;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Vector;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The rows of a stream as objects. */
public final class ObjectReader<T> implements Iterator<T> {
  private final BatchStream input;
  private final ObjectDecoder<T> decoder;
  private final Vector[] columns;
  private int row;
  private int size;

  public ObjectReader(BatchStream input, StructCodec<T> codec) {
    this.input = input;
    this.decoder = codec.newDecoder();
    this.columns = new Vector[codec.type().size()];
  }

  ObjectDecoder<T> decoder() {
    return decoder;
  }

  @Override
  public boolean hasNext() {
    return row < size || nextBatch();
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return decoder.read(row++);
  }

  private boolean nextBatch() {
    Batch batch = input.next();
    if (batch == null) {
      return false;
    }
    for (int i = 0; i < columns.length; i++) {
      columns[i] = batch.column(i);
    }
    row = 0;
    size = batch.size();
    decoder.bind(columns, size);
    return size > 0;
  }
}
