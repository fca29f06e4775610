package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parquet files as a table. Columns are matched by name or id, and one that a file lacks is NULL.
 */
public final class ParquetSource implements Source {
  private static final long serialVersionUID = 1;

  /** A part of a row group may share a page with its neighbours, so parts are not made smaller. */
  private static final long SMALLEST_PART = 1 << 18;

  /** The exception is a group of a small table that is this much more than one thread's share. */
  private static final long SMALLEST_EXCESS = 1 << 15;

  private final String location;
  private final List<DataFile> files;
  private final StructType schema;
  private final ReadOptions options;
  private transient @Nullable FileSample sample;

  public ParquetSource(
      String location, List<DataFile> files, StructType schema, ReadOptions options) {
    this.location = location;
    this.files = List.copyOf(files);
    this.schema = schema;
    this.options = options;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public String describe() {
    return "parquet " + location;
  }

  @Override
  public Source columnar() {
    return this;
  }

  @Override
  public long estimateRows() {
    return sample().rows();
  }

  private synchronized FileSample sample() {
    if (sample == null) {
      sample = FileSample.of(files);
    }
    return sample;
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return ColumnEstimator.estimate(sample(), schema.apply(column), options);
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    List<RowGroupSplit> splits = new ArrayList<>();
    boolean divisible = true;
    DataFile.readAll(files, file -> matchingGroups(file, request.domains()))
        .forEach(splits::addAll);
    for (int column : request.columns()) {
      Kind kind = Kind.of(schema.apply(column).dataType());
      divisible &= !kind.isNested() && kind != Kind.VARIANT;
    }
    return new Splits<>(
        divisible ? divide(splits, request.parallelism()) : splits,
        new ParquetReader.Factory(schema, request, options));
  }

  private List<RowGroupSplit> matchingGroups(DataFile file, List<Domain> domains) {
    ColumnMapping binding = new ColumnMapping(file, options);
    binding.checkFieldIds(schema);
    List<RowGroup> groups = binding.footer().groups();
    List<RowGroupSplit> splits = new ArrayList<>();
    try (Arena arena = Arena.unlimited()) {
      RowGroupPruner pruning = new RowGroupPruner(schema, domains, binding, arena);
      for (int i = 0; i < groups.size(); i++) {
        if (pruning.mayMatch(groups.get(i))) {
          splits.add(new RowGroupSplit(file, i, new RowRange(0, groups.get(i).rows())));
        }
      }
    }
    return splits;
  }

  /** Cuts the row groups that alone would keep the other threads waiting. */
  private static List<RowGroupSplit> divide(List<RowGroupSplit> groups, int parallelism) {
    long total = 0;
    for (RowGroupSplit group : groups) {
      total += group.weight();
    }
    long share =
        parallelism == 1 ? Math.max(total, 1) : Math.max(SMALLEST_PART, total / (4L * parallelism));
    List<RowGroupSplit> splits = new ArrayList<>();
    for (RowGroupSplit group : groups) {
      long size = group.weight();
      long parts = Math.max(1, size / share);
      long fair = total / parallelism;
      if (parts == 1 && size > fair + Math.max(fair / 3, SMALLEST_EXCESS)) {
        parts = Math.min((size + fair - 1) / Math.max(fair, 1), size / SMALLEST_EXCESS);
      }
      for (long part = 0; part < parts; part++) {
        RowRange range = new RowRange(size * part / parts, size * (part + 1) / parts);
        splits.add(new RowGroupSplit(group.file(), group.group(), range));
      }
    }
    return splits;
  }
}
