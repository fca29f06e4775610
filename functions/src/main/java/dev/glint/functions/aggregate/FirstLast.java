package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.OrderedValueAccumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.window.FramedAggregate;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowKernel;
import dev.glint.functions.window.NthValue;
import dev.glint.sql.types.DataType;

/** The first or the last value in input order. */
record FirstLast(DataType type, boolean last, boolean ignoreNulls) implements FramedAggregate {
  @Override
  public String name() {
    return last ? "last" : "first";
  }

  @Override
  public DataType stateType() {
    return OrderedValueAccumulator.stateType(type);
  }

  @Override
  public boolean orderSensitive() {
    return true;
  }

  @Override
  public boolean mergesAsWell() {
    return true;
  }

  @Override
  public WindowKernel overFrames(WindowArguments arguments, Arena arena) {
    return new NthValue(type, last ? -1 : 1, ignoreNulls).open(arguments, arena);
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new OrderedValueAccumulator(type, arena) {
      @Override
      protected boolean takes(boolean groupHasValue, boolean isNull) {
        return (last || !groupHasValue) && !(ignoreNulls && isNull);
      }
    };
  }
}
