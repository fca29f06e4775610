package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.sort.RowRadixSort;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.util.Arrays;

/** The {@code k} most frequent values, NULL among them, with their exact counts. */
record MostFrequent(DataType item, int k) implements AggregateFunction {
  @Override
  public String name() {
    return "approx_top_k";
  }

  @Override
  public DataType type() {
    return new ArrayType(
        new StructType().add("item", item).add("count", DataTypes.LongType, false), false);
  }

  @Override
  public DataType stateType() {
    return CountedValues.stateType(item);
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new CountedValues(item, true, arena) {
      @Override
      void write(int[] entries, int from, int to, FlatVector out) {
        int[] places = Rows.sequence(new int[to - from], 0, to - from);
        long[] negatedCounts = new long[places.length];
        Arrays.setAll(negatedCounts, place -> -count(entries[from + place]));
        new RowRadixSort(negatedCounts, places).sort(0, places.length);
        StructVector leaders = (StructVector) ((ListVector) out).elements();
        int kept = Math.min(k, places.length);
        for (int i = 0; i < kept; i++) {
          leaders.field(0).append(values(), entries[from + places[i]]);
          leaders.field(1).fixed().appendLong(-negatedCounts[i]);
        }
        leaders.endValues(kept);
        ((ListVector) out).endValue();
      }
    };
  }
}
