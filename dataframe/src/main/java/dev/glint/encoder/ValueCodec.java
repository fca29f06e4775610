package dev.glint.encoder;

import dev.glint.core.serial.Reentrant;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.types.CastRules;
import org.jspecify.annotations.Nullable;

/** Reads and writes the Java values of one SQL type. It holds no state, so tasks share it. */
public interface ValueCodec<T> extends Reentrant {
  DataType type();

  /** Reads a row that is not NULL. */
  T read(FlatVector vector, int row);

  /** Appends one value. */
  void write(T value, FlatVector out);

  /** False for a Java primitive. */
  default boolean nullable() {
    return true;
  }

  default @Nullable T readOrNull(Vector vector, int row) {
    FlatVector base = vector.base();
    int index = vector.index(row);
    return base.isNull(index) ? null : read(base, index);
  }

  default void writeOrNull(@Nullable T value, FlatVector out) {
    if (value == null) {
      out.appendNull();
    } else {
      write(value, out);
    }
  }

  /**
   * A codec that reads data of the type {@code actual}, once that has been cast to the new codec's
   * own type. The cast only widens scalars; fields are found here, by name or by position.
   *
   * @param path the column or field, for messages
   */
  default ValueCodec<T> fit(DataType actual, String path, boolean caseSensitive) {
    if (!actual.sameType(type()) && !CastRules.canUpCast(actual, type())) {
      throw DatasetErrors.cannotUpCast(path, actual.sql(), type().sql());
    }
    return this;
  }
}
