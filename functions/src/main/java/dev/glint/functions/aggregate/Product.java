package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;

/** The product of doubles. */
record Product() implements AggregateFunction {
  @Override
  public String name() {
    return "product";
  }

  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public DataType stateType() {
    return DoubleStateAccumulator.stateType("n", "product");
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new DoubleStateAccumulator(2, arena) {
      @Override
      public void add(int[] groups, Vector[] arguments, int count) {
        FixedVector values = arguments[0].fixed();
        for (int row = 0; row < count; row++) {
          if (!values.isNull(row)) {
            int at = 2 * groups[row];
            cells[at + 1] = (cells[at]++ == 0 ? 1 : cells[at + 1]) * values.getDouble(row);
          }
        }
      }

      @Override
      void combine(int at, double[] theirs) {
        cells[at] += theirs[0];
        cells[at + 1] *= theirs[1];
      }

      @Override
      void write(int at, FixedVector out) {
        out.appendDouble(cells[at + 1]);
      }
    };
  }
}
