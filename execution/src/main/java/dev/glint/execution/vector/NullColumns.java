package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;

/** Batches in which every value is NULL, for the missing side of an outer join. */
public final class NullColumns {
  private final ConstantVector[] columns;

  public NullColumns(List<DataType> types, Arena arena) {
    columns = new ConstantVector[types.size()];
    Arrays.setAll(columns, column -> new ConstantVector(types.get(column), null, arena));
  }

  public Batch of(int size) {
    for (ConstantVector column : columns) {
      column.resize(size);
    }
    return Batch.of(size, columns);
  }
}
