package dev.glint.encoder;

import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import java.io.Serializable;

/** A class that is stored as another, such as an enum as its name. */
public record Converted<S, T>(
    ValueCodec<S> stored, Conversion<T, S> toStored, Conversion<S, T> fromStored)
    implements ValueCodec<T> {
  /** One direction of the conversion. */
  @FunctionalInterface
  public interface Conversion<A, B> extends Serializable {
    B apply(A value);
  }

  @Override
  public DataType type() {
    return stored.type();
  }

  @Override
  public T read(FlatVector vector, int row) {
    return fromStored.apply(stored.read(vector, row));
  }

  @Override
  public void write(T value, FlatVector out) {
    stored.write(toStored.apply(value), out);
  }

  @Override
  public ValueCodec<T> fit(DataType actual, String path, boolean caseSensitive) {
    return new Converted<>(stored.fit(actual, path, caseSensitive), toStored, fromStored);
  }
}
