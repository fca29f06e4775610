package dev.glint.execution.aggregate;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;

/**
 * One half of an aggregate, for a plan that groups twice: the first half gives the partial state as
 * its result, and the second takes such states as its argument.
 */
public record PartialAggregate(AggregateFunction whole, boolean firstHalf)
    implements AggregateFunction {
  @Override
  public String name() {
    return (firstHalf ? "partial_" : "merge_") + whole.name();
  }

  @Override
  public DataType type() {
    return firstHalf ? whole.stateType() : whole.type();
  }

  @Override
  public DataType stateType() {
    return whole.stateType();
  }

  @Override
  public boolean nullable() {
    return firstHalf || whole.nullable();
  }

  @Override
  public boolean keepsValues() {
    return whole.keepsValues();
  }

  @Override
  public boolean orderSensitive() {
    return whole.orderSensitive();
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    Accumulator inner = whole.newAccumulator(arena);
    return new Accumulator() {
      @Override
      public void grow(int groups) {
        inner.grow(groups);
      }

      @Override
      public void add(int[] groups, Vector[] arguments, int count) {
        if (firstHalf) {
          inner.add(groups, arguments, count);
        } else {
          inner.merge(groups, arguments[0], count);
        }
      }

      @Override
      public void merge(int[] groups, Vector states, int count) {
        inner.merge(groups, states, count);
      }

      @Override
      public void writeStates(int first, int count, FlatVector out) {
        inner.writeStates(first, count, out);
      }

      @Override
      public void writeResults(int first, int count, FlatVector out) {
        if (firstHalf) {
          inner.writeStates(first, count, out);
        } else {
          inner.writeResults(first, count, out);
        }
      }
    };
  }
}
