package dev.glint.session.run;

import dev.glint.error.WarehouseErrors;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.RemoteTable;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One snapshot's rows under the columns that a plan was made with. If the table has been replaced
 * since, columns are matched by name, and only reading one that is gone is an error.
 *
 * @param positions for each of the reference's columns, where the rows have it, or -1
 */
record BoundTable(Source reference, Source rows, int[] positions) implements Source {
  /** {@code declared} is the schema that the table has now. */
  static BoundTable of(Source reference, StructType declared, Source rows) {
    int[] positions = new int[reference.schema().size()];
    for (int i = 0; i < positions.length; i++) {
      StructField field = reference.schema().apply(i);
      int now = indexOf(declared, field.name(), i);
      boolean fits =
          now >= 0
              && declared.apply(now).dataType().equals(field.dataType())
              && (field.nullable() || !declared.apply(now).nullable());
      positions[i] = fits ? indexOf(rows.schema(), field.name(), now) : -1;
    }
    return new BoundTable(reference, rows, positions);
  }

  private static int indexOf(StructType schema, String name, int likely) {
    return likely < schema.size() && schema.apply(likely).name().equals(name)
        ? likely
        : Schemas.indexOf(schema, name, false);
  }

  @Override
  public StructType schema() {
    return reference.schema();
  }

  @Override
  public String describe() {
    return rows.describe();
  }

  @Override
  public long estimateRows() {
    return rows.estimateRows();
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return positions[column] < 0 ? ColumnStatistics.UNKNOWN : rows.statistics(positions[column]);
  }

  @Override
  public @Nullable Source columnar() {
    return rows.columnar() == null ? null : this;
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    return positions[column] < 0 ? null : rows.partitionValues(positions[column]);
  }

  @Override
  public Source narrowed(List<Domain> domains) {
    Source fewer =
        rows.narrowed(
            domains.stream()
                .filter(domain -> positions[domain.column()] >= 0)
                .map(domain -> domain.at(positions[domain.column()]))
                .toList());
    return fewer == rows ? this : new BoundTable(reference, fewer, positions);
  }

  @Override
  public @Nullable RemoteTable remote() {
    RemoteTable table = rows.remote();
    return table != null && IntStream.range(0, positions.length).allMatch(i -> positions[i] == i)
        ? table
        : null;
  }

  @Override
  public boolean inFiles() {
    return rows.inFiles();
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    return rows.split(
        new ScanRequest(
            request.columns().stream().map(this::position).toList(),
            request.domains().stream().map(domain -> domain.at(position(domain.column()))).toList(),
            request.skippedPartitions(),
            request.subfields(),
            request.batchSize(),
            request.parallelism()));
  }

  private int position(int column) {
    if (positions[column] < 0) {
      throw WarehouseErrors.columnChanged(reference.describe(), schema().apply(column).name());
    }
    return positions[column];
  }
}
