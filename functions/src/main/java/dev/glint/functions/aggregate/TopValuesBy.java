package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The values in the {@code count} rows with the least or the greatest keys, best first. */
record TopValuesBy(DataType element, DataType keyType, boolean greatest, int count)
    implements AggregateFunction {
  @Override
  public String name() {
    return greatest ? "max_by" : "min_by";
  }

  @Override
  public DataType type() {
    return new ArrayType(element, true);
  }

  @Override
  public DataType stateType() {
    return EntryListAccumulator.stateType(List.of(element, keyType));
  }

  @Override
  public boolean keepsValues() {
    return true;
  }

  @Override
  public boolean orderSensitive() {
    return true;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    SortKey key = new SortKey(new ColumnRef(1, keyType), greatest, false);
    return new RowListAccumulator(List.of(element, keyType), 1, List.of(key), arena) {
      @Override
      void write(int[] entries, int from, int to, FlatVector out) {
        if (from == to) {
          out.appendNull();
        } else {
          Collect.writeArray(columns()[0], entries, from, from + Math.min(count, to - from), out);
        }
      }
    };
  }
}
