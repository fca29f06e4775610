package dev.glint.formats.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.SplitSummary;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the row groups of one task. A column that is not asked for costs nothing. */
final class ParquetReader implements SplitReader<RowGroupSplit> {

  /** A dictionary is searched if that is at most one comparison for this many rows. */
  private static final int ROWS_PER_COMPARISON = 64;

  private final StructType schema;
  private final StructType shown;
  private final ScanRequest request;
  private final ReadOptions options;
  private final Arena arena;
  private final PageInput input;
  private final WindowSizer sizer;
  private final List<ColumnReader> columns = new ArrayList<>();
  private final List<ParquetField.Leaf> leaves = new ArrayList<>();
  private final List<ParquetField.Leaf> nestedLeaves = new ArrayList<>();
  private Arena columnArena;
  private Arena fileArena;
  private @Nullable ColumnMapping binding;
  private @Nullable RowGroupPruner pruning;
  private List<RowRange> excluded = List.of();
  private int nextExcluded;
  private int groupIndex;

  /** The rows of the file before this row group; -1 until asked for. */
  private long groupStart;

  private long windowStart;
  private long windowEnd;
  private long splitEnd;
  private boolean atEndOfSplit;

  /**
   * Makes the reader of each task. Fields are found by {@code schema}, and named by {@code shown}.
   */
  record Factory(StructType schema, StructType shown, ScanRequest request, ReadOptions options)
      implements Splits.ReaderFactory<RowGroupSplit> {
    @Override
    public ParquetReader create(Arena arena) {
      return new ParquetReader(this, arena);
    }

    /** The columns of a file whose pages a reader may read. */
    List<ParquetField.Leaf> leavesRead(ColumnMapping file, Arena arena) {
      List<ParquetField.Leaf> read = new ArrayList<>();
      for (int position = 0; position < request.columns().size(); position++) {
        ParquetField shape = file.column(schema.apply(request.columns().get(position)));
        if (shape instanceof ParquetField.Leaf leaf) {
          read.add(leaf);
        } else if (shape != null
            && create(arena).newColumn(position, file) instanceof NestedColumn nested) {
          read.addAll(nested.leavesRead());
        }
      }
      return read;
    }
  }

  private ParquetReader(Factory scan, Arena arena) {
    this.schema = scan.schema;
    this.shown = scan.shown;
    this.request = scan.request;
    this.options = scan.options;
    this.arena = arena;
    this.input = new PageInput(options.verifyChecksums(), arena);
    this.sizer = new WindowSizer(input, request.batchSize(), arena.limits());
    this.columnArena = arena.child();
    this.fileArena = arena.child();
  }

  @Override
  @OutOfLine
  public void open(RowGroupSplit split) {
    if (binding == null || binding.file() != split.file()) {
      checkFileLeft();
      openFile(new ColumnMapping(split.file(), options));
    }
    atEndOfSplit = false;
    groupIndex = split.group();
    groupStart = -1;
    RowGroup group = requireNonNull(binding).footer().groups().get(split.group());
    for (ColumnReader column : columns) {
      column.open(group);
    }
    sizer.open(group, leaves, nestedLeaves);
    windowEnd = split.rows().start();
    splitEnd = dictionariesMayMatch(group) ? split.rows().end() : windowEnd;
    excluded = requireNonNull(pruning).excludedRows(group, input.file());
    nextExcluded = 0;
  }

  @Override
  public SplitSummary summarize(RowGroupSplit split) {
    split.file().checkReadUnchanged();
    ColumnMapping file = new ColumnMapping(split.file(), options);
    RowGroup group = file.footer().groups().get(split.group());
    List<SplitSummary.ColumnSummary> summaries = new ArrayList<>();
    try (Arena scratch = arena.child()) {
      for (int column : request.columns()) {
        StructField field = schema.apply(column);
        ParquetField shape = file.column(field);
        summaries.add(
            shape instanceof ParquetField.Leaf leaf
                ? new StatisticsDecoder(leaf, field.dataType(), file, scratch).summarize(group)
                : shape == null
                    ? SplitSummary.ColumnSummary.ofConstant(null, group.rows())
                    : SplitSummary.ColumnSummary.UNKNOWN);
      }
    }
    return new SplitSummary(split.rows().start() == 0 ? group.rows() : 0, summaries);
  }

  @Override
  @OutOfLine
  public int advance() {
    windowStart = windowEnd;
    long limit = splitEnd;
    for (; nextExcluded < excluded.size(); nextExcluded++) {
      RowRange range = excluded.get(nextExcluded);
      if (range.start() > windowStart) {
        limit = Math.min(limit, range.start());
        break;
      }
      windowStart = Math.max(windowStart, range.end());
    }
    if (windowStart >= limit) {
      atEndOfSplit = true;
      windowEnd = windowStart;
      return 0;
    }
    windowEnd = Math.min(limit, sizer.windowEnd(windowStart));
    return (int) (windowEnd - windowStart);
  }

  @Override
  @OutOfLine
  public Vector read(int column, int @Nullable [] rows, int count) {
    return columns.get(column).read(windowStart, rows, count);
  }

  @Override
  public long rowIndex() {
    if (groupStart < 0) {
      groupStart =
          requireNonNull(binding).footer().groups().subList(0, groupIndex).stream()
              .mapToLong(RowGroup::rows)
              .sum();
    }
    return groupStart + windowStart;
  }

  @Override
  public void close() {
    try (input) {
      checkFileLeft();
    }
  }

  /** Bytes that were overwritten in place may have decoded without a fault. */
  private void checkFileLeft() {
    if (atEndOfSplit) {
      atEndOfSplit = false;
      input.file().file().checkReadUnchanged();
    }
  }

  @OutOfLine
  private void openFile(ColumnMapping next) {
    input.open(next);
    if (binding == null || !binding.readsLike(next)) {
      columnArena.close();
      columnArena = arena.child();
      columns.clear();
      leaves.clear();
      nestedLeaves.clear();
      for (int column = 0; column < request.columns().size(); column++) {
        columns.add(newColumn(column, next));
      }
    }
    binding = next;
    fileArena.close();
    fileArena = arena.child();
    pruning = new RowGroupPruner(schema, request.domains(), next, fileArena);
  }

  @OutOfLine
  private ColumnReader newColumn(int position, ColumnMapping file) {
    StructField column = schema.apply(request.columns().get(position));
    StructField result = shown.apply(request.columns().get(position));
    ParquetField shape = file.column(column);
    if (shape == null || !NestedColumn.hasLeaves(shape)) {
      return new MissingColumn(result.dataType(), columnArena);
    }
    if (shape instanceof ParquetField.Leaf leaf) {
      leaves.add(leaf);
      return new FlatColumn(leaf, column.dataType(), file, input, columnArena);
    }
    NestedColumn nested =
        new NestedColumn(
            shape,
            result,
            column.dataType(),
            request.subfields().get(position),
            file,
            input,
            columnArena);
    nestedLeaves.addAll(nested.leavesRead());
    return nested;
  }

  @OutOfLine
  private boolean dictionariesMayMatch(RowGroup group) {
    for (Domain domain : request.domains()) {
      int position = request.columns().indexOf(domain.column());
      if (position >= 0 && columns.get(position) instanceof FlatColumn column) {
        long most = group.rows() / ROWS_PER_COMPARISON / Math.max(1, domain.ranges().size());
        FlatVector dictionary = column.completeDictionary(most);
        if (dictionary != null && !RowGroupPruner.mayMatch(dictionary, domain)) {
          return false;
        }
      }
    }
    return true;
  }
}
