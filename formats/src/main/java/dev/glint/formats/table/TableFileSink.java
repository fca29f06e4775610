package dev.glint.formats.table;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.file.ColumnBounds;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.PartFiles;
import dev.glint.formats.parquet.ParquetFormat;
import dev.glint.formats.parquet.read.FooterBounds;
import dev.glint.formats.parquet.read.ReadOptions;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table's Parquet files where they stay, and leaves it to a subclass to enter them in the
 * table's log. No reader sees them before that. It may be committed without having been written.
 */
public abstract class TableFileSink implements RowSink {
  /**
   * A finished, durable file.
   *
   * @param partition the boxed values of its partition columns
   * @param bounds by the path of each plain field outside arrays and maps, in the stored names
   */
  public record NewFile(
      DataFile file,
      long rows,
      List<@Nullable Object> partition,
      Map<List<String>, ColumnBounds> bounds) {}

  private final String folder;
  private final FileLayout layout;
  private List<PartFiles.Written> written = List.of();
  private List<NewFile> files = List.of();

  /**
   * @param stored the rows' columns, with the names and {@link FieldIds ids} that files get
   * @param partitionBy those that name folders, and are left out of the files
   */
  protected TableFileSink(
      String folder,
      StructType stored,
      List<String> partitionBy,
      Options options,
      Semantics semantics) {
    this.folder = folder;
    this.layout =
        new FileLayout(
            new ParquetFormat(),
            stored,
            partitionBy,
            options,
            DataFileLayout.withFixedSettings(semantics));
  }

  @Override
  public Plan arrange(Plan rows) {
    return PartFiles.sortedBy(layout.keyColumns(), rows);
  }

  @Override
  public ScanHints hints() {
    return PartFiles.HINTS;
  }

  @Override
  public void write(Query query, RDD<Batch> rows, List<DataType> types) {
    written = PartFiles.writeInPlace(query, rows, layout, folder);
    ReadOptions options = ReadOptions.of(Options.NONE, layout.semantics());
    long now = System.currentTimeMillis() * 1_000_000;
    files =
        ParallelIo.<PartFiles.Written, NewFile, RuntimeException>map(
            folder,
            written,
            part -> {
              DataFile file = DataFile.logged(part.draft(), part.bytes(), now);
              return new NewFile(
                  file,
                  part.rows(),
                  part.partition(),
                  FooterBounds.of(file, layout.schema(), options));
            });
    Set<String> folders = new HashSet<>(Set.of(folder));
    for (PartFiles.Written part : written) {
      String above = Locations.parent(part.draft());
      while (above != null && folders.add(above)) {
        above = Locations.parent(above);
      }
    }
    ParallelIo.flushAll(List.copyOf(folders), FileSystems.of(folder)::sync);
  }

  /** What has been written. */
  public final List<NewFile> files() {
    return files;
  }

  /** Keeps the files at {@link #close}. Call it before a step that may enter them in the log. */
  public final void keepFiles() {
    written = List.of();
  }

  @Override
  public void close() {
    try {
      if (!written.isEmpty()) {
        FileSystems.of(folder).deleteAll(written.stream().map(PartFiles.Written::draft).toList());
      }
    } catch (IOException ignored) {
      // No log names them, so the table's own clean-up removes them later.
    }
  }
}
