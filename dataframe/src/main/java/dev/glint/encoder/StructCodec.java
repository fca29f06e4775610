package dev.glint.encoder;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;

/** A codec whose values have fields, which are the columns of a Dataset of such values. */
public interface StructCodec<T> extends ValueCodec<T> {
  /** The position of a field that needs no column. */
  int UNREAD = -1;

  @Override
  StructType type();

  /** Reads one object. For many, {@link #newDecoder} is faster. */
  T readFields(Vector[] fields, int row);

  ObjectDecoder<T> newDecoder();

  ObjectEncoder<T> newEncoder(Arena arena);

  /** Appends one value to each field. */
  void writeFields(T value, FlatVector[] fields);

  /**
   * For each of this codec's fields, the position of the field of {@code actual} that it reads, or
   * {@link #UNREAD}.
   */
  int[] positionsIn(StructType actual, String path, boolean caseSensitive);

  @Override
  StructCodec<T> fit(DataType actual, String path, boolean caseSensitive);

  @Override
  default T read(FlatVector vector, int row) {
    return readFields(fieldsOf((StructVector) vector), row);
  }

  @Override
  default void write(T value, FlatVector out) {
    writeFields(value, fieldsOf((StructVector) out));
    ((StructVector) out).endValues(1);
  }

  static FlatVector[] fieldsOf(StructVector struct) {
    FlatVector[] fields = new FlatVector[struct.fieldCount()];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = struct.field(i);
    }
    return fields;
  }
}
