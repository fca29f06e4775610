package dev.glint.optimizer;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.StructType;
import java.util.List;

/** A table that has statistics and no rows. */
record StatisticsTable(
    String describe, long estimateRows, StructType schema, List<ColumnStatistics> columns)
    implements Source {
  @Override
  public ColumnStatistics statistics(int column) {
    return columns.get(column);
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    throw new UnsupportedOperationException("These tables are only planned.");
  }
}
