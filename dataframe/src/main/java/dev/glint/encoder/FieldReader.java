package dev.glint.encoder;

import static java.util.Objects.requireNonNull;

import dev.glint.error.DatasetErrors;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of one field in one task. It looks at a column's encoding once a batch, and has
 * a getter for each primitive type, which {@link ClassHandles} finds by its name.
 */
@SuppressWarnings("NullAway.Init") // Nothing is read before a column is bound.
final class FieldReader {
  private final ValueCodec<?> codec;
  private final @Nullable String required;
  private final @Nullable StringDecoder strings;
  private final @Nullable ObjectDecoder<?> nested;
  private FlatVector base;
  private int @Nullable [] indices;

  /** Turns every row into 0 for a constant. */
  private int rowMask;

  private boolean mayHaveNulls;
  private boolean skipped;

  /** {@code required} names the field if it cannot be null. */
  FieldReader(ValueCodec<?> codec, @Nullable String required) {
    this.codec = Retyped.unwrap(codec);
    this.required = required;
    this.strings = Scalar.STRING.equals(this.codec) ? new StringDecoder() : null;
    this.nested = codec instanceof ObjectCodec<?> object ? object.newDecoder() : null;
  }

  @Nullable ObjectDecoder<?> nested() {
    return nested;
  }

  /** Gives null from now on, unless reading a value could fail or run the user's code. */
  void skipIfHarmless() {
    skipped = required == null && isHarmless(codec);
  }

  private static boolean isHarmless(ValueCodec<?> codec) {
    if (codec instanceof ArrayCodec<?> array) {
      return array.javaClass() == List.class && isHarmless(Retyped.unwrap(array.elements()));
    }
    return codec instanceof Scalar || codec instanceof DecimalCodec;
  }

  void bind(Vector column, int rows) {
    base = column.base();
    indices = column instanceof DictionaryVector dictionary ? dictionary.indices() : null;
    rowMask = column instanceof FlatVector ? -1 : 0;
    mayHaveNulls = column.mayHaveNulls();
    if (nested != null) {
      nested.bind(StructCodec.fieldsOf((StructVector) base), rows);
    }
  }

  @Nullable Object getObject(int row) {
    if (skipped) {
      return null;
    }
    int index = index(row);
    if (isNull(index)) {
      return codec.readOrNull(base, index);
    } else if (strings != null) {
      return strings.decode((BytesVector) base, index);
    }
    return nested != null ? nested.read(index) : codec.read(base, index);
  }

  @Nullable String getString(int row) {
    int index = index(row);
    return skipped || isNull(index)
        ? null
        : requireNonNull(strings).decode((BytesVector) base, index);
  }

  boolean getBoolean(int row) {
    return ((FixedVector) base).getBoolean(present(row));
  }

  byte getByte(int row) {
    return ((FixedVector) base).getByte(present(row));
  }

  short getShort(int row) {
    return ((FixedVector) base).getShort(present(row));
  }

  int getInt(int row) {
    return ((FixedVector) base).getInt(present(row));
  }

  long getLong(int row) {
    return ((FixedVector) base).getLong(present(row));
  }

  float getFloat(int row) {
    return ((FixedVector) base).getFloat(present(row));
  }

  double getDouble(int row) {
    return ((FixedVector) base).getDouble(present(row));
  }

  private int index(int row) {
    return indices == null ? row & rowMask : indices[row];
  }

  /** The index of a row of a required field. */
  private int present(int row) {
    int index = index(row);
    isNull(index);
    return index;
  }

  /** Fails rather than say yes for a required field. */
  private boolean isNull(int index) {
    if (!mayHaveNulls || !base.isNull(index)) {
      return false;
    } else if (required != null) {
      throw DatasetErrors.nullInField(required);
    }
    return true;
  }
}
