package dev.glint.execution.sort;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;

/**
 * Rows with their computed sort keys as extra columns.
 *
 * @param width the number of the rows' own columns
 * @param keyPositions where each key is among the columns
 */
record KeyedRows(List<Expression> columns, int width, List<SortKey> keys, int[] keyPositions) {
  static KeyedRows of(List<DataType> types, List<SortKey> keys) {
    List<Expression> columns = ColumnRef.range(types, 0, types.size());
    int[] positions = new int[keys.size()];
    for (int i = 0; i < positions.length; i++) {
      if (keys.get(i).expression() instanceof ColumnRef column) {
        positions[i] = column.index();
      } else {
        positions[i] = columns.size();
        columns.add(keys.get(i).expression());
      }
    }
    return new KeyedRows(columns, types.size(), keys, positions);
  }

  List<DataType> types() {
    return Expression.types(columns);
  }

  Batch withoutKeys(Batch batch) {
    return ProjectedBatch.leading(batch, width);
  }

  FlatVector[] keysOf(Batch batch) {
    FlatVector[] values = new FlatVector[keyPositions.length];
    Arrays.setAll(values, key -> batch.column(keyPositions[key]).flat());
    return values;
  }

  int[] order(BatchBuilder rows) {
    return RowSorter.order(keysOf(rows), keys, rows.size());
  }
}
