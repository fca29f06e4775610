package dev.glint.optimizer.rel;

import dev.glint.execution.scan.Source;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.apache.calcite.plan.RelOptAbstractTable;

/** Some columns of a source, as the table of a Calcite scan. */
final class SourceTable extends RelOptAbstractTable {
  private final Source source;

  // The schema may be null, though Calcite's constructor does not say so.
  @SuppressWarnings("NullAway")
  SourceTable(Source source, List<DataType> types) {
    super(null, "source", CalciteTypes.row(types));
    this.source = source;
  }

  @Override
  public List<String> getQualifiedName() {
    return List.of(source.describe());
  }

  @Override
  public double getRowCount() {
    return (double) source.estimateRows();
  }
}
