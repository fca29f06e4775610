package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.Arrays;

/** The distinct elements of all arrays, in ascending order. */
record CollectUnion(Collect set) implements AggregateFunction {
  @Override
  public String name() {
    return "collect_union";
  }

  @Override
  public DataType type() {
    return set.type();
  }

  @Override
  public DataType stateType() {
    return set.stateType();
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    Accumulator elements = set.newAccumulator(arena);
    return new Accumulator() {
      private int[] elementGroups = {};

      @Override
      public void grow(int groups) {
        elements.grow(groups);
      }

      @Override
      public void add(int[] groups, Vector[] arguments, int count) {
        ListVector lists = (ListVector) arguments[0].flat();
        elementGroups = arena.grow(elementGroups, lists.start(count));
        for (int row = 0; row < count; row++) {
          Arrays.fill(elementGroups, lists.start(row), lists.start(row + 1), groups[row]);
        }
        elements.add(elementGroups, new Vector[] {lists.elements()}, lists.start(count));
      }

      @Override
      public void merge(int[] groups, Vector states, int count) {
        elements.merge(groups, states, count);
      }

      @Override
      public void writeStates(int first, int count, FlatVector out) {
        elements.writeStates(first, count, out);
      }

      @Override
      public void writeResults(int first, int count, FlatVector out) {
        elements.writeResults(first, count, out);
      }
    };
  }
}
