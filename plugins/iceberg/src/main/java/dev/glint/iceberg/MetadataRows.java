package dev.glint.iceberg;

import dev.glint.error.IcebergErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.iceberg.FileScanTask;
import org.apache.iceberg.MetadataTableType;
import org.apache.iceberg.MetadataTableUtils;
import org.apache.iceberg.Schema;
import org.apache.iceberg.StructLike;
import org.apache.iceberg.Table;
import org.apache.iceberg.TableScan;
import org.apache.iceberg.io.CloseableIterable;
import org.apache.iceberg.types.Types;

/** The metadata tables, such as {@code snapshots} and {@code files}. */
final class MetadataRows {
  private static final int BATCH_ROWS = 1024;

  private MetadataRows() {}

  static Schema schema(Table table, MetadataTableType type) {
    if (type == MetadataTableType.POSITION_DELETES) {
      throw IcebergErrors.lacksFeature(table.name(), "read", "the metadata table position_deletes");
    }
    return MetadataTableUtils.createMetadataTableInstance(table, type).schema();
  }

  static Source read(Table table, SnapshotChoice choice) {
    Table part = MetadataTableUtils.createMetadataTableInstance(table, choice.part());
    TableScan scan = part.newScan();
    if (choice.snapshot() != null && !choice.snapshot().equals(table.currentSnapshot())) {
      scan = scan.useSnapshot(choice.snapshot().snapshotId());
    }
    Types.StructType struct = part.schema().asStruct();
    StructType schema = IcebergTypes.schema(struct);
    List<PackedBatch> batches = new ArrayList<>();
    try (Arena arena = Arena.unlimited();
        CloseableIterable<FileScanTask> tasks = scan.planFiles();
        CloseableIterable<StructLike> rows =
            CloseableIterable.concat(
                CloseableIterable.transform(tasks, task -> task.asDataTask().rows()))) {
      BatchBuilder batch = new BatchBuilder(Schemas.types(schema), arena);
      for (Iterator<StructLike> next = rows.iterator(); next.hasNext(); ) {
        batch.appendRow(IcebergValues.row(struct, next.next()));
        if (batch.size() == BATCH_ROWS || !next.hasNext()) {
          batches.add(PackedBatch.of(batch));
          batch.reset();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BatchSource(part.name(), schema, batches);
  }
}
