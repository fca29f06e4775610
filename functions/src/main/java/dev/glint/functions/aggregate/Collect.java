package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The values as an array: all in input order, or the distinct ones in ascending order. */
record Collect(DataType element, boolean distinct, boolean keepNulls) implements AggregateFunction {
  @Override
  public String name() {
    return distinct ? "collect_set" : "collect_list";
  }

  @Override
  public DataType type() {
    return new ArrayType(element, keepNulls);
  }

  @Override
  public DataType stateType() {
    return distinct
        ? CountedValues.stateType(element)
        : EntryListAccumulator.stateType(List.of(element));
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public boolean keepsValues() {
    return !distinct;
  }

  @Override
  public boolean orderSensitive() {
    return !distinct;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    if (distinct) {
      return new CountedValues(element, keepNulls, arena) {
        @Override
        void write(int[] entries, int from, int to, FlatVector out) {
          writeArray(values(), entries, from, to, out);
        }
      };
    }
    return new RowListAccumulator(
        List.of(element), keepNulls ? RowListAccumulator.NONE : 0, List.of(), arena) {
      @Override
      void write(int[] entries, int from, int to, FlatVector out) {
        writeArray(columns()[0], entries, from, to, out);
      }
    };
  }

  static void writeArray(FlatVector values, int[] entries, int from, int to, FlatVector out) {
    ListVector lists = (ListVector) out;
    lists.elements().appendRows(values, entries, from, to - from);
    lists.endValue();
  }
}
