package dev.glint.functions.aggregate;

import dev.glint.error.AggregateErrors;
import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A bitmap of fixed length, from positions or from other bitmaps. Its state is its result. */
record BitmapFold(Operation operation) implements AggregateFunction {
  static final int BYTES = 4096;
  static final int BITS = 8 * BYTES;

  enum Operation {
    CONSTRUCT,
    OR,
    AND
  }

  @Override
  public String name() {
    return "bitmap_" + operation.name().toLowerCase(Locale.ROOT) + "_agg";
  }

  @Override
  public DataType type() {
    return DataTypes.BinaryType;
  }

  @Override
  public DataType stateType() {
    return DataTypes.BinaryType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new Bitmaps(operation, arena);
  }

  private static final class Bitmaps implements ValueAccumulator {
    private final Operation operation;
    private final Arena arena;
    private final List<byte[]> bitmaps = new ArrayList<>();

    Bitmaps(Operation operation, Arena arena) {
      this.operation = operation;
      this.arena = arena;
    }

    @Override
    public void grow(int groups) {
      arena.reserve((long) BYTES * Math.max(0, groups - bitmaps.size()));
      while (bitmaps.size() < groups) {
        byte[] bitmap = new byte[BYTES];
        Arrays.fill(bitmap, (byte) (operation == Operation.AND ? -1 : 0));
        bitmaps.add(bitmap);
      }
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      if (operation != Operation.CONSTRUCT) {
        merge(groups, arguments[0], count);
        return;
      }
      FixedVector positions = arguments[0].fixed();
      for (int row = 0; row < count; row++) {
        if (!positions.isNull(row)) {
          long position = positions.getLong(row);
          if (position < 0 || position >= BITS) {
            throw AggregateErrors.invalidBitmapPosition(position, BITS);
          }
          bitmaps.get(groups[row])[(int) position >> 3] |= (byte) (1 << (position & 7));
        }
      }
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      Slice other = new Slice();
      for (int row = 0; row < count; row++) {
        if (!states.isNull(row)) {
          states.getSlice(row, other);
          byte[] bitmap = bitmaps.get(groups[row]);
          for (int i = 0; i < BYTES; i++) {
            int bits = i < other.length() ? other.byteAt(i) : 0;
            bitmap[i] = (byte) (operation == Operation.AND ? bitmap[i] & bits : bitmap[i] | bits);
          }
        }
      }
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      for (byte[] bitmap : bitmaps.subList(first, first + count)) {
        ((BytesVector) out).appendBytes(bitmap);
      }
    }
  }
}
