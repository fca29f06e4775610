package dev.glint.formats.listing;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of files, and the listing that found them: the snapshot that a write is checked against.
 */
public record ListedSource(Source rows, TableListing listing, Reading reading) implements Source {
  /** What besides the files and the schema decides the rows. */
  public record Reading(String format, Options options, Semantics semantics)
      implements Serializable {}

  @Override
  public StructType schema() {
    return rows.schema();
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
    return rows.statistics(column);
  }

  @Override
  public @Nullable Source columnar() {
    return rows.columnar();
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    return rows.partitionValues(column);
  }

  @Override
  public String fileFormat() {
    return reading.format();
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    return rows.split(request);
  }

  /** Two reads of one path are two tables. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
