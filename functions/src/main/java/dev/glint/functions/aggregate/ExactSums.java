package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.RunningAccumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * The states of an {@link ExactSum}. A group's sum is a long, beside its count. What does not fit
 * there is counted, in units of 2^64, in a 128-bit excess; so no sum is ever inexact.
 */
final class ExactSums implements RunningAccumulator {
  static final StructType STATE =
      new StructType()
          .add("sum", DataTypes.LongType)
          .add("count", DataTypes.LongType)
          .add("excess", DataTypes.BinaryType);

  private final ExactSum function;
  private final Arena arena;
  private final Buffer cells;
  private int groupCount;

  /** The low and the high word of each group's excess, as far as any group has one. */
  private long[] excess = {};

  ExactSums(ExactSum function, Arena arena) {
    this.function = function;
    this.arena = arena;
    this.cells = arena.newBuffer();
  }

  @Override
  public void grow(int groups) {
    if (groups > groupCount) {
      cells.clear(16L * groupCount, 16L * groups);
      groupCount = groups;
    }
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    FixedVector values = arguments[0].fixed();
    if (values.mayHaveNulls() && values.layout() != Layout.INT128) {
      addNarrowNullable(groups, values, count);
    } else if (values.mayHaveNulls()) {
      addAny(groups, values, count);
    } else if (values.layout() == Layout.INT64) {
      addLongs(groups, values.address(), 8, count);
    } else if (values.layout() == Layout.INT128 && allNarrow(values.address(), count)) {
      addLongs(groups, values.address(), 16, count);
    } else if (values.layout() == Layout.INT32) {
      long address = values.address();
      long base = cells.address();
      for (int row = 0; row < count; row++) {
        add(base, groups[row], Memory.getInt(address + 4L * row), 1);
      }
    } else {
      addAny(groups, values, count);
    }
  }

  private void addLongs(int[] groups, long address, long stride, int count) {
    long base = cells.address();
    for (int row = 0; row < count; row++) {
      add(base, groups[row], Memory.getLong(address + stride * row), 1);
    }
  }

  private static boolean allNarrow(long address, int count) {
    long wide = 0;
    for (int row = 0; row < count; row++) {
      wide |= Memory.getLong(address + 16L * row + 8) ^ (Memory.getLong(address + 16L * row) >> 63);
    }
    return wide == 0;
  }

  private void addNarrowNullable(int[] groups, FixedVector values, int count) {
    long address = values.address();
    int width = values.layout().width();
    long base = cells.address();
    for (int row = 0; row < count; row++) {
      long valid = values.validBit(row);
      add(base, groups[row], Memory.getInteger(address, width, row) & -valid, valid);
    }
  }

  private void addAny(int[] groups, FixedVector values, int count) {
    boolean wide = values.layout() == Layout.INT128;
    long base = cells.address();
    for (int row = 0; row < count; row++) {
      if (values.isNull(row)) {
        continue;
      }
      long low = wide ? values.getLow(row) : values.getInteger(row);
      add(base, groups[row], low, 1);
      if (wide && values.getHigh(row) != low >> 63) {
        long units = values.getHigh(row) - (low >> 63);
        addExcess(groups[row], units, units >> 63);
      }
    }
  }

  private void add(long base, int group, long value, long rows) {
    long cell = base + 16L * group;
    long before = Memory.getLong(cell);
    long sum = before + value;
    if (((before ^ sum) & (value ^ sum)) < 0) {
      carry(group, value);
    }
    Memory.putLong(cell, sum);
    Memory.putLong(cell + 8, Memory.getLong(cell + 8) + rows);
  }

  /** Makes up for a sum that wrapped around when a value was added. */
  @OutOfLine
  private void carry(int group, long value) {
    addExcess(group, value >> 63 | 1, value >> 63);
  }

  private void addExcess(int group, long low, long high) {
    excess = arena.grow(excess, 2 * group + 2);
    long before = excess[2 * group];
    long sum = before + low;
    excess[2 * group] = sum;
    excess[2 * group + 1] += high + ((before & low | (before | low) & ~sum) >>> 63);
  }

  private boolean hasExcess(int group) {
    return 2 * group + 1 < excess.length && (excess[2 * group] | excess[2 * group + 1]) != 0;
  }

  private BigInteger excess(int group) {
    byte[] bytes =
        ByteBuffer.allocate(24).putLong(excess[2 * group + 1]).putLong(excess[2 * group]).array();
    return new BigInteger(bytes);
  }

  @Override
  public void addToFirst(int[] zeros, Vector[] arguments, int count) {
    FixedVector values = arguments[0].fixed();
    long address = values.address();
    int stride = values.layout().width();
    if (stride == 16 && (values.mayHaveNulls() || !allNarrow(address, count))) {
      add(zeros, arguments, count);
      return;
    }
    int unused = 64 - 8 * Math.min(stride, 8);
    long sum = 0;
    long rows = 0;
    long overflowed = 0;
    for (int first = 0; first < count; first += 64) {
      int length = Math.min(64, count - first);
      long valid = values.validBits(first) & -1L >>> -length;
      rows += Long.bitCount(valid);
      for (long at = address + (long) stride * first; valid != 0; at += stride, valid >>>= 1) {
        long value = Memory.getLong(at) << unused >> unused & -(valid & 1);
        long next = sum + value;
        overflowed |= (sum ^ next) & (value ^ next);
        sum = next;
      }
    }
    if (overflowed < 0) {
      add(zeros, arguments, count);
    } else {
      add(cells.address(), 0, sum, rows);
    }
  }

  @Override
  public void merge(int[] groups, Vector states, int count) {
    StructVector struct = (StructVector) states.flat();
    long sums = struct.field(0).fixed().address();
    long counts = struct.field(1).fixed().address();
    long base = cells.address();
    for (int row = 0; row < count; row++) {
      add(base, groups[row], Memory.getLong(sums + 8L * row), Memory.getLong(counts + 8L * row));
    }
    BytesVector excesses = (BytesVector) struct.field(2);
    for (int row = 0; excesses.dataLength() > 0 && row < count; row++) {
      if (excesses.length(row) > 0) {
        long words = excesses.address(row);
        addExcess(groups[row], Memory.getLong(words), Memory.getLong(words + 8));
      }
    }
  }

  @Override
  public void accumulate(int from, int to) {
    long base = cells.address();
    for (int before = from; before < to - 1; before++) {
      add(
          base,
          before + 1,
          Memory.getLong(base + 16L * before),
          Memory.getLong(base + 16L * before + 8));
      if (hasExcess(before)) {
        addExcess(before + 1, excess[2 * before], excess[2 * before + 1]);
      }
    }
  }

  @Override
  public void writeStates(int first, int count, FlatVector out) {
    StructVector struct = (StructVector) out;
    long sums = struct.field(0).fixed().extend(count);
    long counts = struct.field(1).fixed().extend(count);
    for (int i = 0; i < count; i++) {
      long cell = cells.address() + 16L * (first + i);
      Memory.putLong(sums + 8L * i, Memory.getLong(cell));
      Memory.putLong(counts + 8L * i, Memory.getLong(cell + 8));
    }
    BytesVector excesses = (BytesVector) struct.field(2);
    excesses.room(0);
    long ends = excesses.extendOffsets(count);
    for (int i = 0; i < count; i++) {
      if (hasExcess(first + i)) {
        Memory.copy(excess, 2 * (first + i), excesses.room(16), 2);
        excesses.wrote(16);
      }
      Memory.putInt(ends + 4L * i, excesses.dataLength());
    }
    struct.endValues(count);
  }

  @Override
  public void writeResults(int first, int count, FlatVector out) {
    FixedVector results = (FixedVector) out;
    for (int group = first; group < first + count; group++) {
      long sum = Memory.getLong(cells.address() + 16L * group);
      long rows = Memory.getLong(cells.address() + 16L * group + 8);
      if (rows == 0) {
        results.appendNull();
      } else if (hasExcess(group)) {
        function.write(excess(group).add(BigInteger.valueOf(sum)), rows, results);
      } else if (!function.writeNarrow(sum, rows, results)) {
        function.write(BigInteger.valueOf(sum), rows, results);
      }
    }
  }
}
