package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.GroupValues;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;

/** The value in the row with the least or the greatest key; of equal keys, the last wins. */
record MinMaxBy(DataType type, DataType keyType, boolean greatest) implements AggregateFunction {
  @Override
  public String name() {
    return greatest ? "max_by" : "min_by";
  }

  @Override
  public DataType stateType() {
    return new StructType().add("value", type).add("key", keyType);
  }

  @Override
  public boolean orderSensitive() {
    return true;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    GroupValues values = new GroupValues(type, arena);
    GroupValues keys = new GroupValues(keyType, arena);
    VectorOrder order = TypeOperators.of(keyType).order();
    int sign = greatest ? 1 : -1;
    return new Accumulator() {
      @Override
      public void grow(int groups) {
        values.grow(groups);
        keys.grow(groups);
      }

      @Override
      public void add(int[] groups, Vector[] arguments, int count) {
        FlatVector offered = arguments[1].base();
        for (int row = 0; row < count; row++) {
          int index = arguments[1].index(row);
          int group = groups[row];
          if (!offered.isNull(index)
              && (!keys.has(group)
                  || sign * order.compareValues(offered, index, keys.values(), keys.position(group))
                      >= 0)) {
            keys.set(group, offered, index);
            values.set(group, arguments[0], row);
          }
        }
        values.compactIfWasteful();
        keys.compactIfWasteful();
      }

      @Override
      public void merge(int[] groups, Vector states, int count) {
        StructVector struct = (StructVector) states.flat();
        add(groups, new Vector[] {struct.field(0), struct.field(1)}, count);
      }

      @Override
      public void writeStates(int first, int count, FlatVector out) {
        StructVector struct = (StructVector) out;
        values.write(first, count, struct.field(0));
        keys.write(first, count, struct.field(1));
        struct.endValues(count);
      }

      @Override
      public void writeResults(int first, int count, FlatVector out) {
        values.write(first, count, out);
      }
    };
  }
}
