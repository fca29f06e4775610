package dev.glint.session.encode;

import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;

/**
 * A codec under a type that is held as its own is, such as a VARCHAR, or for a Java primitive,
 * which cannot be null.
 */
public record Retyped<T>(Codec<T> codec, DataType type, boolean nullable) implements Codec<T> {
  @Override
  public T read(FlatVector vector, int row) {
    return codec.read(vector, row);
  }

  @Override
  public void write(T value, FlatVector out) {
    codec.write(value, out);
  }

  @Override
  public Codec<T> fit(DataType actual, String path, boolean caseSensitive) {
    return new Retyped<>(codec, codec.fit(actual, path, caseSensitive).type(), nullable);
  }
}
