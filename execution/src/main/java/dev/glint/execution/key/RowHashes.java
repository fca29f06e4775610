package dev.glint.execution.key;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/** 64-bit hashes of rows. Values that {@link VectorOrder} finds equal hash alike, NULLs too. */
public final class RowHashes {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long OF_NULL = 0x5BD1E9955BD1E995L;

  private RowHashes() {}

  /** Hashes the first {@code count} rows of some columns, of which there is at least one. */
  @OutOfLine
  public static void hash(Vector[] columns, int count, long[] hashes) {
    Arrays.fill(hashes, 0, count, 0);
    for (Vector column : columns) {
      if (!column.mayHaveNulls()
          && column instanceof FixedVector fixed
          && fixed.layout() == Layout.INT64) {
        addLongs(fixed.address(), count, hashes);
      } else if (!column.mayHaveNulls()
          && column instanceof FixedVector fixed
          && fixed.layout() == Layout.INT32) {
        addInts(fixed.address(), count, hashes);
      } else if (column.base() instanceof BytesVector bytes) {
        addBytes(column, bytes, count, hashes);
      } else {
        FlatVector base = column.base();
        for (int row = 0; row < count; row++) {
          hashes[row] = combine(hashes[row], of(base, column.index(row)));
        }
      }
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

  private static long combine(long hash, long value) {
    return mix(fold(hash, value));
  }

  private static long fold(long hash, long value) {
    return Long.rotateLeft(hash, 29) + value;
  }

  private static void addLongs(long address, int count, long[] hashes) {
    for (int row = 0; row < count; row++) {
      hashes[row] = fold(hashes[row], Memory.getLong(address + 8L * row));
    }
    mixAll(hashes, count);
  }

  private static void addInts(long address, int count, long[] hashes) {
    for (int row = 0; row < count; row++) {
      hashes[row] = fold(hashes[row], Memory.getInt(address + 4L * row));
    }
    mixAll(hashes, count);
  }

  /** A loop of its own over a heap array, which the JIT of JDK 17 too turns into vector code. */
  @OutOfLine
  private static void mixAll(long[] hashes, int count) {
    for (int row = 0; row < count; row++) {
      hashes[row] = mix(hashes[row]);
    }
  }

  private static void addBytes(Vector column, BytesVector bytes, int count, long[] hashes) {
    boolean nulls = column.mayHaveNulls();
    int[] indices = column instanceof DictionaryVector dictionary ? dictionary.indices() : null;
    int step = column == bytes ? 1 : 0;
    for (int row = 0; row < count; row++) {
      int index = indices == null ? row * step : indices[row];
      hashes[row] =
          combine(
              hashes[row],
              nulls && bytes.isNull(index)
                  ? OF_NULL
                  : ofBytes(bytes.address(index), bytes.length(index)));
    }
  }

  private static long ofBytes(long address, int length) {
    long hash = length * GOLDEN;
    int at = 0;
    for (; at + 8 <= length; at += 8) {
      hash = (hash ^ Memory.getLong(address + at)) * GOLDEN;
      hash ^= hash >>> 32;
    }
    return hash ^ Memory.getPartialLong(address + at, length - at);
  }

  private static long of(FlatVector values, int row) {
    if (values.isNull(row)) {
      return OF_NULL;
    }
    if (values instanceof FixedVector fixed) {
      return switch (fixed.layout()) {
        case FLOAT32 -> VectorOrder.orderedBits(fixed.getFloat(row));
        case FLOAT64 -> VectorOrder.orderedBits(fixed.getDouble(row));
        case INT128 -> fixed.getLow(row) + fixed.getHigh(row) * GOLDEN;
        default -> fixed.getInteger(row);
      };
    }
    if (values instanceof BytesVector bytes) {
      return ofBytes(bytes.address(row), bytes.length(row));
    }
    long hash = 1;
    if (values instanceof ListVector list) {
      for (int i = list.start(row); i < list.start(row + 1); i++) {
        hash = combine(hash, of(list.elements(), i));
      }
    } else if (values instanceof StructVector struct) {
      for (int i = 0; i < struct.fieldCount(); i++) {
        hash = combine(hash, of(struct.field(i), row));
      }
    }
    return hash;
  }
}
