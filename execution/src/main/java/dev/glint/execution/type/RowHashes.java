package dev.glint.execution.type;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/** 64-bit hashes of rows. Rows that are equal hash alike, also where they hold NULLs. */
public final class RowHashes {
  static final long GOLDEN = 0x9E3779B97F4A7C15L;
  static final long OF_NULL = 0x5BD1E9955BD1E995L;

  private RowHashes() {}

  /** Hashes the first {@code count} rows of some columns, of which there is at least one. */
  @OutOfLine
  public static void hash(Vector[] columns, int count, long[] hashes) {
    Arrays.fill(hashes, 0, count, 0);
    for (Vector column : columns) {
      TypeOperators.of(column.type()).addHashes(column, count, hashes);
    }
  }

  /** A one-to-one scrambling whose high bits depend on all bits of the value. */
  public static long mix(long value) {
    long product = value * GOLDEN;
    return (product ^ product >>> 32) * GOLDEN;
  }

  /**
   * The partition of a hash. It is independent of the hash's high bits, which tables use, and of
   * the partition under any other {@code level}.
   */
  public static int partition(long hash, int level, int partitions) {
    return (int)
        ((((hash ^ hash >>> 29) * (0xC2B2AE3D27D4EB4FL + 0x9FB21C651E98DF26L * level)) >>> 32)
                * partitions
            >>> 32);
  }

  static long combine(long hash, long value) {
    return mix(fold(hash, value));
  }

  static long fold(long hash, long value) {
    return Long.rotateLeft(hash, 29) + value;
  }

  /** A loop of its own over a heap array, which the JIT of JDK 17 too turns into vector code. */
  @OutOfLine
  static void mixAll(long[] hashes, int count) {
    for (int row = 0; row < count; row++) {
      hashes[row] = mix(hashes[row]);
    }
  }

  /**
   * {@link TypeOperators#hash} of a row that may be NULL. Loops that serve all types call this, and
   * each test lets the JIT bind the call after it, where one call would be megamorphic.
   */
  public static long of(TypeOperators type, FlatVector values, int row) {
    if (values.isNull(row)) {
      return OF_NULL;
    } else if (type instanceof IntegerOperators integers) {
      return integers.hash(values, row);
    } else if (type instanceof BytesOperators bytes) {
      return bytes.hash(values, row);
    } else if (type instanceof FloatingOperators floating) {
      return floating.hash(values, row);
    } else if (type instanceof Int128Operators wide) {
      return wide.hash(values, row);
    }
    return type.hash(values, row);
  }
}
