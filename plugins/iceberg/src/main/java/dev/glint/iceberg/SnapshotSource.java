package dev.glint.iceberg;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.ManifestFile;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.expressions.Expression;
import org.apache.iceberg.expressions.ManifestEvaluator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a snapshot, or of some of its manifests. None is read before its files are needed.
 */
final class SnapshotSource implements Source {
  private static final long serialVersionUID = 1;
  private static final RecentValues<List<?>, SnapshotSource> RECENT = new RecentValues<>();

  private final transient BaseTable table;
  private final transient SnapshotChoice choice;
  private final transient IcebergFailures failures;
  private final transient StructType schema;

  /** Null unless they are {@link Manifests#independent}. */
  private final transient @Nullable List<ManifestFile> manifests;

  private transient @Nullable SnapshotFiles files;

  private SnapshotSource(
      BaseTable table,
      SnapshotChoice choice,
      IcebergFailures failures,
      @Nullable List<ManifestFile> manifests) {
    this.table = table;
    this.choice = choice;
    this.failures = failures;
    this.manifests = manifests;
    this.schema = IcebergTypes.schema(choice.schema().asStruct());
  }

  /** The same object for as long as the snapshot is kept. */
  static SnapshotSource of(BaseTable table, SnapshotChoice choice, IcebergFailures failures) {
    IcebergFileIo io = (IcebergFileIo) table.io();
    List<?> key =
        Arrays.asList(
            table.name(),
            table.operations().current().uuid(),
            io.path(table.location()),
            io.storage(),
            choice.snapshot(),
            choice.after(),
            choice.schema().asStruct(),
            table.properties().get(TableProperties.DEFAULT_NAME_MAPPING));
    return failures.call(
        () ->
            RECENT.get(
                key,
                () ->
                    new SnapshotSource(
                        table, choice, failures, Manifests.independent(table, choice))));
  }

  /** What a table's sources say of themselves. */
  static String label(BaseTable table) {
    return "iceberg " + ((IcebergFileIo) table.io()).path(table.location());
  }

  synchronized SnapshotFiles files() {
    if (files == null) {
      files =
          failures.call(
              () ->
                  new SnapshotFiles(
                      table,
                      choice.schema(),
                      manifests == null
                          ? Manifests.scan(table, choice)
                          : Manifests.read(table, manifests)));
    }
    return files;
  }

  @Override
  public Source narrowed(List<Domain> domains) {
    if (manifests == null || manifests.size() < 2) {
      return this;
    }
    Map<Integer, ManifestEvaluator> tests = new HashMap<>();
    for (PartitionSpec spec : table.specs().values()) {
      Expression wanted = DomainFilters.ofPartitions(domains, choice.schema(), spec, id -> true);
      if (wanted != null) {
        tests.put(spec.specId(), ManifestEvaluator.forPartitionFilter(wanted, spec, true));
      }
    }
    List<ManifestFile> kept = new ArrayList<>();
    for (ManifestFile manifest : manifests) {
      ManifestEvaluator test = tests.get(manifest.partitionSpecId());
      if (test == null || test.eval(manifest)) {
        kept.add(manifest);
      }
    }
    return kept.size() == manifests.size()
        ? this
        : RECENT.get(List.of(this, kept), () -> new SnapshotSource(table, choice, failures, kept));
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public String describe() {
    return label(table);
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  /** The manifest list has the counts, unless it is of format version 1. */
  @Override
  public long estimateRows() {
    return manifests != null
            && manifests.stream()
                .allMatch(
                    manifest ->
                        manifest.addedRowsCount() != null && manifest.existingRowsCount() != null)
        ? manifests.stream()
            .mapToLong(manifest -> manifest.addedRowsCount() + manifest.existingRowsCount())
            .sum()
        : files().source().estimateRows();
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return files().source().statistics(column);
  }

  @Override
  public @Nullable Source columnar() {
    return files().source().columnar() == null ? null : this;
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    return files().source().partitionValues(column);
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    return files().source().split(request);
  }
}
