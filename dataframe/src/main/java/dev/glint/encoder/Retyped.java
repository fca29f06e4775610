package dev.glint.encoder;

import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;

/**
 * A codec under a type that is held as its own is, such as a VARCHAR, or for a Java primitive,
 * which cannot be null.
 */
public record Retyped<T>(ValueCodec<T> codec, DataType type, boolean nullable)
    implements ValueCodec<T> {
  @Override
  public T read(FlatVector vector, int row) {
    return codec.read(vector, row);
  }

  @Override
  public void write(T value, FlatVector out) {
    codec.write(value, out);
  }

  @Override
  public ValueCodec<T> fit(DataType actual, String path, boolean caseSensitive) {
    return new Retyped<>(codec, codec.fit(actual, path, caseSensitive).type(), nullable);
  }

  /** The codec that reads and writes for another. */
  static ValueCodec<?> unwrap(ValueCodec<?> codec) {
    return codec instanceof Retyped<?> retyped ? unwrap(retyped.codec) : codec;
  }
}
