package dev.glint.sql;

import dev.glint.sql.types.StructType;
import java.io.Serializable;

/**
 * Says how objects of a class are stored as columns. Get one from {@link Encoders}.
 *
 * @param <T> the class of the objects
 */
public sealed interface Encoder<T> extends Serializable permits CodecEncoder {
  /**
   * The columns of a Dataset of such objects: their fields, or else the one column {@code value}.
   */
  StructType schema();
}
