package dev.glint.sql;

import dev.glint.encoder.SingleColumn;
import dev.glint.encoder.StructCodec;
import dev.glint.encoder.ValueCodec;
import dev.glint.sql.types.StructType;

/** The one kind of encoder. */
record CodecEncoder<T>(ValueCodec<T> codec, Class<?> javaClass) implements Encoder<T> {
  static <T> CodecEncoder<T> of(Encoder<T> encoder) {
    return (CodecEncoder<T>) encoder;
  }

  /** The codec of whole rows. */
  StructCodec<T> rows() {
    return SingleColumn.orFields(codec);
  }

  /** Whether an object is one column, rather than a column for each field. */
  boolean isFlat() {
    return !(codec instanceof StructCodec<T>);
  }

  @Override
  public StructType schema() {
    return rows().type();
  }

  @Override
  public String toString() {
    return "Encoder[" + schema().catalogString() + "]";
  }
}
