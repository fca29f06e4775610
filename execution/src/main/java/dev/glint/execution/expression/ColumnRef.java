package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;

/** The column at a position of the input. */
public record ColumnRef(int index, DataType type, boolean nullable) implements Leaf {
  public ColumnRef(int index, DataType type) {
    this(index, type, true);
  }

  /** References to {@code count} consecutive columns of an input with the given types. */
  public static List<Expression> range(List<DataType> types, int first, int count) {
    List<Expression> columns = new ArrayList<>(count);
    for (int i = first; i < first + count; i++) {
      columns.add(new ColumnRef(i, types.get(i)));
    }
    return columns;
  }

  /** The same column at another position. */
  public ColumnRef at(int position) {
    return new ColumnRef(position, type, nullable);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    return batch -> batch.column(index);
  }

  @Override
  public String toString() {
    return "$" + index;
  }
}
