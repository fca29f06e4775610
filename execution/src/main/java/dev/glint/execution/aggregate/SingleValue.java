package dev.glint.execution.aggregate;

import dev.glint.error.AggregationErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;

/**
 * The value of a scalar subquery: that of the only row, NULL if there is none, and an error if
 * there are more.
 */
public record SingleValue(DataType type) implements AggregateFunction {
  @Override
  public String name() {
    return "single_value";
  }

  @Override
  public DataType stateType() {
    return OrderedValueAccumulator.stateType(type);
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new OrderedValueAccumulator(type, arena) {
      @Override
      protected boolean takes(boolean groupHasValue, boolean isNull) {
        if (groupHasValue) {
          throw AggregationErrors.severalRowsInScalarSubquery();
        }
        return true;
      }
    };
  }
}
