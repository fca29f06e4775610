package dev.glint.execution.variant;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Joins a VARIANT's metadata and value into the bytes that a vector holds, and parts them again.
 * Neither is looked into. Files and Arrow hold the two as the fields of a struct.
 */
public final class Variants {
  public static final String VALUE = "value";
  public static final String METADATA = "metadata";

  /** The struct of the two parts, in Spark's order. */
  public static final StructType PARTS =
      new StructType()
          .add(VALUE, DataTypes.BinaryType, false)
          .add(METADATA, DataTypes.BinaryType, false);

  private Variants() {}

  /** A boxed value. */
  public static byte[] join(byte[] metadata, byte[] value) {
    return ByteBuffer.allocate(Integer.BYTES + metadata.length + value.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(metadata.length)
        .put(metadata)
        .put(value)
        .array();
  }

  public static byte[] metadata(byte[] boxed) {
    return Arrays.copyOfRange(boxed, Integer.BYTES, valueStart(boxed, 0));
  }

  public static byte[] value(byte[] boxed) {
    return Arrays.copyOfRange(boxed, valueStart(boxed, 0), boxed.length);
  }

  /** Where the value lies, in a VARIANT whose bytes start at {@code from}. */
  public static int valueStart(byte[] bytes, int from) {
    return from
        + Integer.BYTES
        + ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(from);
  }

  /** Appends the VARIANT of one row of a vector of {@link #PARTS}. */
  public static void append(StructVector parts, int row, BytesVector out) {
    append((BytesVector) parts.field(1), (BytesVector) parts.field(0), row, out);
  }

  /** Appends the VARIANT of one row of the two parts. */
  public static void append(BytesVector metadata, BytesVector values, int row, BytesVector out) {
    append(
        metadata.address(row), metadata.length(row), values.address(row), values.length(row), out);
  }

  static void append(
      long metadata, int metadataLength, long value, int valueLength, BytesVector out) {
    long to = out.room((long) Integer.BYTES + metadataLength + valueLength);
    Memory.putInt(to, metadataLength);
    Memory.copyPadded(metadata, to + Integer.BYTES, metadataLength);
    Memory.copyPadded(value, to + Integer.BYTES + metadataLength, valueLength);
    out.wrote(Integer.BYTES + metadataLength + valueLength);
    out.endValue();
  }

  /** Appends the two parts of a row to a vector of {@link #PARTS}. */
  public static void split(Vector variants, int row, StructVector parts) {
    if (variants.isNull(row)) {
      parts.appendNull();
      return;
    }
    BytesVector base = (BytesVector) variants.base();
    long address = base.address(variants.index(row));
    int before = Integer.BYTES + Memory.getInt(address);
    ((BytesVector) parts.field(0))
        .appendBytes(address + before, base.length(variants.index(row)) - before);
    ((BytesVector) parts.field(1)).appendBytes(address + Integer.BYTES, before - Integer.BYTES);
    parts.endValues(1);
  }
}
