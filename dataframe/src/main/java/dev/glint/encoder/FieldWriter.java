package dev.glint.encoder;

import dev.glint.error.DatasetErrors;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes the values of one field in one task. It has a method for each primitive type, which {@link
 * ClassHandles} finds by its name. Strings cannot change, so they are only noted, and are encoded
 * if their column is read.
 */
final class FieldWriter {
  private static final int MAX_BYTES_PER_CHAR = 3;
  private static final int BYTES_PER_OFFSET = 4;

  private final ValueCodec<Object> codec;
  private final @Nullable String required;
  private final FlatVector out;
  private final ObjectEncoder<?> batch;
  private final boolean holdsStrings;
  private @Nullable String[] strings = {};
  private int stringCount;

  /** {@code required} names the field if it cannot be null. */
  @SuppressWarnings("unchecked") // A codec checks the class of what it is given.
  FieldWriter(
      ValueCodec<?> codec, @Nullable String required, FlatVector out, ObjectEncoder<?> batch) {
    this.batch = batch;
    this.codec = (ValueCodec<Object>) Retyped.unwrap(codec);
    this.required = required;
    this.out = out;
    this.holdsStrings = Scalar.STRING.equals(this.codec);
  }

  void reset() {
    Arrays.fill(strings, 0, stringCount, null);
    stringCount = 0;
  }

  FlatVector column() {
    for (int row = out.size(); row < stringCount; row++) {
      String text = strings[row];
      if (text == null) {
        out.appendNull();
      } else {
        ((BytesVector) out).appendString(text);
      }
    }
    return out;
  }

  void putObject(@Nullable Object value) {
    if (!holdsStrings) {
      checkPresent(value);
      codec.writeOrNull(value, out);
    } else if (value == null || value instanceof String) {
      putString((String) value);
    } else {
      throw DatasetErrors.wrongJavaType(value.getClass(), codec.type().sql());
    }
  }

  void putString(@Nullable String value) {
    checkPresent(value);
    if (stringCount == strings.length) {
      strings = Arrays.copyOf(strings, Math.max(16, 2 * stringCount));
    }
    strings[stringCount++] = value;
    batch.notedBytes +=
        BYTES_PER_OFFSET + (value == null ? 0 : (long) MAX_BYTES_PER_CHAR * value.length());
  }

  void putBoolean(boolean value) {
    ((FixedVector) out).appendBoolean(value);
  }

  void putByte(byte value) {
    ((FixedVector) out).appendByte(value);
  }

  void putShort(short value) {
    ((FixedVector) out).appendShort(value);
  }

  void putInt(int value) {
    ((FixedVector) out).appendInt(value);
  }

  void putLong(long value) {
    ((FixedVector) out).appendLong(value);
  }

  void putFloat(float value) {
    ((FixedVector) out).appendFloat(value);
  }

  void putDouble(double value) {
    ((FixedVector) out).appendDouble(value);
  }

  private void checkPresent(@Nullable Object value) {
    if (value == null && required != null) {
      throw DatasetErrors.nullInField(required);
    }
  }
}
