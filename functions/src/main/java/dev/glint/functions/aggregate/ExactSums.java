package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The states of an {@link ExactSum}. A group's sum is a long, beside its count. What does not fit
 * there moves to a second, rarely touched {@link BigInteger}, so no sum is ever inexact.
 */
final class ExactSums implements Accumulator {
  static final StructType STATE =
      new StructType()
          .add("sum", DataTypes.LongType)
          .add("count", DataTypes.LongType)
          .add("excess", DataTypes.BinaryType);

  private final ExactSum function;
  private final Arena arena;
  private long[] cells = {};
  private @Nullable BigInteger[] excess = {};

  ExactSums(ExactSum function, Arena arena) {
    this.function = function;
    this.arena = arena;
  }

  @Override
  public void grow(int groups) {
    cells = arena.grow(cells, Math.multiplyExact(groups, 2));
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    FixedVector values = arguments[0].fixed();
    if (values.mayHaveNulls()) {
      addNullable(groups, values, count);
    } else if (values.layout() == Layout.INT64) {
      addLongs(groups, values.address(), 8, count);
    } else if (values.layout() == Layout.INT128 && allNarrow(values.address(), count)) {
      addLongs(groups, values.address(), 16, count);
    } else if (values.layout() == Layout.INT32) {
      long address = values.address();
      for (int row = 0; row < count; row++) {
        add(groups[row], Memory.getInt(address + 4L * row), 1);
      }
    } else {
      addNullable(groups, values, count);
    }
  }

  private void addLongs(int[] groups, long address, long stride, int count) {
    for (int row = 0; row < count; row++) {
      add(groups[row], Memory.getLong(address + stride * row), 1);
    }
  }

  private static boolean allNarrow(long address, int count) {
    long wide = 0;
    for (int row = 0; row < count; row++) {
      wide |= Memory.getLong(address + 16L * row + 8) ^ (Memory.getLong(address + 16L * row) >> 63);
    }
    return wide == 0;
  }

  private void addNullable(int[] groups, FixedVector values, int count) {
    boolean wide = values.layout() == Layout.INT128;
    for (int row = 0; row < count; row++) {
      if (values.isNull(row)) {
        continue;
      }
      long low = wide ? values.getLow(row) : values.getInteger(row);
      add(groups[row], low, 1);
      if (wide && values.getHigh(row) != low >> 63) {
        addExcess(groups[row], BigInteger.valueOf(values.getHigh(row) - (low >> 63)).shiftLeft(64));
      }
    }
  }

  private void add(int group, long value, long rows) {
    long[] sums = cells;
    long before = sums[2 * group];
    long sum = before + value;
    if (((before ^ sum) & (value ^ sum)) < 0) {
      addExcess(group, BigInteger.valueOf(before));
      sum = value;
    }
    sums[2 * group] = sum;
    sums[2 * group + 1] += rows;
  }

  private void addExcess(int group, BigInteger amount) {
    excess = arena.grow(excess, group + 1);
    BigInteger before = excess[group];
    if (before == null) {
      arena.reserve(64);
    }
    excess[group] = before == null ? amount : before.add(amount);
  }

  private @Nullable BigInteger excess(int group) {
    return group < excess.length ? excess[group] : null;
  }

  @Override
  public void addToFirst(int[] zeros, Vector[] arguments, int count) {
    FixedVector values = arguments[0].fixed();
    long address = values.address();
    long stride = values.layout().width();
    if (values.mayHaveNulls() || stride < 8 || (stride == 16 && !allNarrow(address, count))) {
      add(zeros, arguments, count);
      return;
    }
    long sum = 0;
    long overflowed = 0;
    for (int row = 0; row < count; row++) {
      long value = Memory.getLong(address + stride * row);
      long next = sum + value;
      overflowed |= (sum ^ next) & (value ^ next);
      sum = next;
    }
    if (overflowed < 0) {
      add(zeros, arguments, count);
    } else {
      add(0, sum, count);
    }
  }

  @Override
  public void merge(int[] groups, Vector states, int count) {
    StructVector struct = (StructVector) states.flat();
    long sums = struct.field(0).fixed().address();
    long counts = struct.field(1).fixed().address();
    for (int row = 0; row < count; row++) {
      add(groups[row], Memory.getLong(sums + 8L * row), Memory.getLong(counts + 8L * row));
    }
    BytesVector excesses = (BytesVector) struct.field(2);
    for (int row = 0; excesses.dataLength() > 0 && row < count; row++) {
      if (excesses.length(row) > 0) {
        addExcess(groups[row], new BigInteger(excesses.getBytes(row)));
      }
    }
  }

  @Override
  public void writeStates(int first, int count, FlatVector out) {
    StructVector struct = (StructVector) out;
    long sums = struct.field(0).fixed().extend(count);
    long counts = struct.field(1).fixed().extend(count);
    for (int i = 0; i < count; i++) {
      Memory.putLong(sums + 8L * i, cells[2 * (first + i)]);
      Memory.putLong(counts + 8L * i, cells[2 * (first + i) + 1]);
    }
    BytesVector excesses = (BytesVector) struct.field(2);
    excesses.room(0);
    long ends = excesses.extendOffsets(count);
    for (int i = 0; i < count; i++) {
      BigInteger more = excess(first + i);
      if (more != null) {
        byte[] bytes = more.toByteArray();
        excesses.write(bytes, 0, bytes.length);
      }
      Memory.putInt(ends + 4L * i, excesses.dataLength());
    }
    struct.endValues(count);
  }

  @Override
  public void writeResults(int first, int count, FlatVector out) {
    FixedVector results = (FixedVector) out;
    for (int group = first; group < first + count; group++) {
      long sum = cells[2 * group];
      long rows = cells[2 * group + 1];
      BigInteger more = excess(group);
      if (rows == 0) {
        results.appendNull();
      } else if (more != null) {
        function.writeWide(more.add(BigInteger.valueOf(sum)), rows, results);
      } else if (!function.writeNarrow(sum, rows, results)) {
        function.writeWide(BigInteger.valueOf(sum), rows, results);
      }
    }
  }
}
