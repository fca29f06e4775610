package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * {@code listagg}. Its arguments are the value and then the keys of WITHIN GROUP.
 *
 * @param delimiter a string or binary value, or NULL for none
 * @param order keys that are {@link ColumnRef}s to the arguments
 */
record ListAgg(DataType type, Literal delimiter, List<SortKey> order) implements AggregateFunction {
  @Override
  public String name() {
    return "listagg";
  }

  private List<DataType> columnTypes() {
    List<DataType> types = Expression.types(SortKey.expressions(order));
    types.add(0, type);
    return types;
  }

  @Override
  public DataType stateType() {
    return EntryListAccumulator.stateType(columnTypes());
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
    BytesVector between = new BytesVector(type, arena);
    between.append(delimiter.value());
    return new RowListAccumulator(columnTypes(), 0, order, arena) {
      @Override
      void write(int[] entries, int from, int to, FlatVector out) {
        if (from == to) {
          out.appendNull();
          return;
        }
        BytesVector values = (BytesVector) columns()[0];
        BytesVector text = (BytesVector) out;
        for (int i = from; i < to; i++) {
          if (i > from) {
            text.write(between.address(0), between.length(0));
          }
          text.write(values.address(entries[i]), values.length(entries[i]));
        }
        text.endValue();
      }
    };
  }
}
