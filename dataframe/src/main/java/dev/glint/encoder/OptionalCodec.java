package dev.glint.encoder;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.Optional;

/** An {@link Optional}, which is empty for NULL. */
record OptionalCodec<T>(ValueCodec<T> content) implements ValueCodec<Optional<T>> {
  @Override
  public DataType type() {
    return content.type();
  }

  @Override
  public Optional<T> read(FlatVector vector, int row) {
    return Optional.of(content.read(vector, row));
  }

  @Override
  public Optional<T> readOrNull(Vector vector, int row) {
    return Optional.ofNullable(content.readOrNull(vector, row));
  }

  @Override
  public void write(Optional<T> value, FlatVector out) {
    content.writeOrNull(value.orElse(null), out);
  }

  @Override
  public ValueCodec<Optional<T>> fit(DataType actual, String path, boolean caseSensitive) {
    return new OptionalCodec<>(content.fit(actual, path, caseSensitive));
  }
}
