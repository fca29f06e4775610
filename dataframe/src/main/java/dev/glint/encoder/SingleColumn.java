package dev.glint.encoder;

import dev.glint.error.DatasetErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;

/** Lays a value without fields out as a row of the one column {@code value}. */
public record SingleColumn<T>(ValueCodec<T> codec) implements StructCodec<T> {
  /** A codec of whole rows: an object's fields are the columns, and anything else is one column. */
  public static <T> StructCodec<T> orFields(ValueCodec<T> codec) {
    return codec instanceof StructCodec<T> struct ? struct : new SingleColumn<>(codec);
  }

  @Override
  public StructType type() {
    return new StructType().add("value", codec.type(), codec.nullable());
  }

  @Override
  @SuppressWarnings("NullAway") // A Dataset of such values may hold null.
  public T readFields(Vector[] fields, int row) {
    return codec.readOrNull(fields[0], row);
  }

  @Override
  public ObjectDecoder<T> newDecoder() {
    return new ObjectDecoder<>(
        null, new FieldReader[] {new FieldReader(codec, null)}, new int[] {0});
  }

  @Override
  public ObjectEncoder<T> newEncoder(Arena arena) {
    return new ObjectEncoder<>(null, type(), new ValueCodec<?>[] {codec}, field -> null, arena);
  }

  @Override
  public void writeFields(T value, FlatVector[] fields) {
    codec.writeOrNull(value, fields[0]);
  }

  @Override
  public int[] positionsIn(StructType actual, String path, boolean caseSensitive) {
    if (actual.size() != 1) {
      throw DatasetErrors.fieldCount(path, actual.catalogString(), 1);
    }
    return new int[] {0};
  }

  @Override
  public StructCodec<T> fit(DataType actual, String path, boolean caseSensitive) {
    StructField column =
        ((StructType) actual).apply(positionsIn((StructType) actual, path, caseSensitive)[0]);
    return new SingleColumn<>(codec.fit(column.dataType(), column.name(), caseSensitive));
  }
}
