package dev.glint.formats.parquet.read;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.FileRegion;
import dev.glint.formats.parquet.metadata.FooterCache;
import dev.glint.formats.parquet.metadata.ParquetField;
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
  private final StructType stored;
  private final ReadOptions options;
  private transient @Nullable FileSample sample;

  public ParquetSource(
      String location, List<DataFile> files, StructType schema, ReadOptions options) {
    this(location, files, schema, schema, options);
  }

  /** {@code stored} is the schema with the names and ids that the files have for its fields. */
  public ParquetSource(
      String location,
      List<DataFile> files,
      StructType schema,
      StructType stored,
      ReadOptions options) {
    this.stored = stored;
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
    return ColumnEstimator.estimate(sample(), stored.apply(column), options);
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    List<RowGroupSplit> splits = new ArrayList<>();
    boolean divisible = true;
    ParquetReader.Factory readers = new ParquetReader.Factory(stored, schema, request, options);
    DataFile.readAll(files, file -> matchingGroups(file, readers)).forEach(splits::addAll);
    for (int column : request.columns()) {
      Kind kind = Kind.of(schema.apply(column).dataType());
      divisible &= !kind.isNested() && kind != Kind.VARIANT;
    }
    return new Splits<>(divisible ? divide(splits, request.parallelism()) : splits, readers);
  }

  private List<RowGroupSplit> matchingGroups(DataFile file, ParquetReader.Factory readers) {
    ColumnMapping binding = new ColumnMapping(file, options);
    binding.checkFieldIds(stored);
    List<RowGroup> groups = binding.footer().groups();
    List<RowGroupSplit> splits = new ArrayList<>();
    try (Arena arena = Arena.unlimited()) {
      RowGroupPruner pruning =
          new RowGroupPruner(stored, readers.request().domains(), binding, arena);
      List<ParquetField.Leaf> leaves = null;
      for (int i = 0; i < groups.size(); i++) {
        RowGroup group = groups.get(i);
        if (!pruning.mayMatch(group)) {
          continue;
        }
        RowRange rows = new RowRange(0, group.rows());
        if (!file.isRemote()) {
          splits.add(new RowGroupSplit(file, i, rows));
          continue;
        }
        leaves = leaves != null ? leaves : readers.leavesRead(binding, arena);
        FileRanges.Extent footer =
            splits.isEmpty() ? FooterCache.extent(file, binding.footer()) : null;
        splits.add(new RowGroupSplit(file, i, rows, extents(group, leaves, pruning), footer));
      }
    }
    return splits;
  }

  private static List<FileRanges.Extent> extents(
      RowGroup group, List<ParquetField.Leaf> leaves, RowGroupPruner pruning) {
    List<FileRanges.Extent> extents = new ArrayList<>();
    for (ParquetField.Leaf leaf : leaves) {
      extents.add(
          new FileRanges.Extent(group.chunk(leaf).start(), group.chunk(leaf).storedBytes()));
    }
    for (FileRegion index : pruning.pageIndexes(group)) {
      extents.add(new FileRanges.Extent(index.offset(), index.length()));
    }
    return extents;
  }

  /**
   * Cuts the row groups that alone would keep the other threads waiting. A remote one stays whole,
   * since each part would fetch the pages before its own.
   */
  private static List<RowGroupSplit> divide(List<RowGroupSplit> groups, int parallelism) {
    long total = 0;
    for (RowGroupSplit group : groups) {
      total += group.weight();
    }
    long share =
        parallelism == 1 ? Math.max(total, 1) : Math.max(SMALLEST_PART, total / (4L * parallelism));
    List<RowGroupSplit> splits = new ArrayList<>();
    for (RowGroupSplit group : groups) {
      if (group.file().isRemote()) {
        splits.add(group);
        continue;
      }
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
