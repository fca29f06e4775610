package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.Locale;

/** The bitwise AND, OR or XOR of integers. Its state is its result. */
record BitFold(DataType type, Operation operation) implements AggregateFunction {
  enum Operation {
    AND,
    OR,
    XOR
  }

  @Override
  public String name() {
    return "bit_" + operation.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public DataType stateType() {
    return type;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    // An AND is the complement of the OR of the complements, so every state starts at zero.
    long flip = operation == Operation.AND ? -1 : 0;
    boolean exclusive = operation == Operation.XOR;
    return new ValueAccumulator() {
      private long[] bits = {};
      private byte[] seen = {};

      @Override
      public void grow(int groups) {
        bits = arena.grow(bits, groups);
        seen = arena.grow(seen, groups);
      }

      @Override
      public void merge(int[] groups, Vector states, int count) {
        FixedVector values = states.fixed();
        for (int row = 0; row < count; row++) {
          if (!values.isNull(row)) {
            int group = groups[row];
            long value = values.getInteger(row) ^ flip;
            bits[group] = exclusive ? bits[group] ^ value : bits[group] | value;
            seen[group] = 1;
          }
        }
      }

      @Override
      public void writeResults(int first, int count, FlatVector out) {
        for (int group = first; group < first + count; group++) {
          if (seen[group] == 0) {
            out.appendNull();
          } else {
            out.fixed().appendInteger(bits[group] ^ flip);
          }
        }
      }
    };
  }
}
