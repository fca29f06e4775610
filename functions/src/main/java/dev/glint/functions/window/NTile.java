package dev.glint.functions.window;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.window.Frame;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowFunction;
import dev.glint.execution.window.WindowKernel;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;

/** {@code ntile}: buckets that differ in size by at most one row, the larger ones first. */
record NTile(int buckets) implements WindowFunction {
  @Override
  public String name() {
    return "ntile";
  }

  @Override
  public DataType type() {
    return DataTypes.IntegerType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Frame reads() {
    return Frame.ofRow(0);
  }

  @Override
  public WindowKernel open(WindowArguments arguments, Arena arena) {
    FixedVector out = new FixedVector(type(), arena);
    return (span, frames) -> {
      long to = out.resize(span.count());
      int[] starts = span.partitionStarts();
      int[] ends = span.partitionEnds();
      for (int i = 0; i < span.count(); i++) {
        int row = span.rowsBefore() + span.first() + i - starts[i];
        Memory.putInt(to + 4L * i, 1 + bucket(row, span.rowsOutside() + ends[i] - starts[i]));
      }
      return out;
    };
  }

  private int bucket(int row, int rows) {
    int size = rows / buckets;
    int larger = rows % buckets;
    return row < larger * (size + 1) ? row / (size + 1) : (row - larger) / size;
  }
}
