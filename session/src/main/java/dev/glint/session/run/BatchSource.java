package dev.glint.session.run;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.scan.ZoneMapFilter;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Batches on the heap, as a table that a query can scan. */
public final class BatchSource implements Source {
  private static final int MAX_ROWS_PER_SPLIT = 1 << 16;

  private final String description;
  private final StructType schema;
  private final List<PackedBatch> batches;

  /** Null unless each batch stands for a file. */
  private final @Nullable List<SplitFile> files;

  /** {@code batches} does not change afterwards. */
  public BatchSource(String description, StructType schema, List<PackedBatch> batches) {
    this(description, schema, batches, null);
  }

  private BatchSource(
      String description,
      StructType schema,
      List<PackedBatch> batches,
      @Nullable List<SplitFile> files) {
    this.files = files;
    this.description = description;
    this.schema = schema;
    this.batches = batches;
  }

  /** Batches whose rows can be told apart by their origin, as those of files can. */
  public static BatchSource asFiles(
      String description, StructType schema, Map<SplitFile, PackedBatch> batches) {
    return new BatchSource(
        description, schema, List.copyOf(batches.values()), List.copyOf(batches.keySet()));
  }

  /** Rows that the program has handed over. */
  public static BatchSource local(StructType schema, List<PackedBatch> batches) {
    return new BatchSource("local rows", schema, batches);
  }

  public static long countRows(List<PackedBatch> batches) {
    return countRows(batches.iterator());
  }

  public static long countRows(Iterator<PackedBatch> batches) {
    long rows = 0;
    while (batches.hasNext()) {
      rows += batches.next().size();
    }
    return rows;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public String describe() {
    return description;
  }

  @Override
  public long estimateRows() {
    return countRows(batches);
  }

  @Override
  public boolean inFiles() {
    return files != null;
  }

  @Override
  public Splits<?> split(ScanRequest request) {

    List<PackedBatch> wanted = new ArrayList<>();
    ZoneMapFilter filter = new ZoneMapFilter(request.domains());
    List<@Nullable SplitFile> origins = new ArrayList<>();
    for (int i = 0; i < batches.size(); i++) {
      if (filter.mayMatch(batches.get(i))) {
        wanted.add(batches.get(i));
        origins.add(files == null ? null : files.get(i));
      }
    }
    // A split holds several batches, so that a small table is one task and a large one keeps every
    // core busy.
    long share = countRows(wanted) / (4L * request.parallelism());
    long splitRows = Math.min(MAX_ROWS_PER_SPLIT, Math.max(request.batchSize(), share));
    List<Part> parts = new ArrayList<>();
    List<Stretch> stretches = new ArrayList<>();
    long rows = 0;
    for (int i = 0; i < wanted.size(); i++) {
      PackedBatch batch = wanted.get(i);
      for (int from = 0; from < batch.size(); from += request.batchSize()) {
        int count = Math.min(request.batchSize(), batch.size() - from);
        stretches.add(new Stretch(batch, from, count));
        rows += count;
        if (rows >= splitRows || (files != null && from + count == batch.size())) {
          parts.add(new Part(stretches, rows, origins.get(i)));
          stretches = new ArrayList<>();
          rows = 0;
        }
      }
    }
    if (rows > 0) {
      parts.add(new Part(stretches, rows, null));
    }
    List<DataType> types = Schemas.types(schema);
    List<Integer> columns = List.copyOf(request.columns());
    return new Splits<>(parts, arena -> new Reader(types, columns, arena));
  }

  private record Stretch(PackedBatch batch, int from, int count) implements Serializable {}

  private record Part(List<Stretch> stretches, long weight, @Nullable SplitFile origin)
      implements Split {}

  private static final class Reader extends BatchReader<Part> implements Batch {
    private final List<Integer> columns;
    private final Unpacker unpacker;
    private final Selection selection;
    private Iterator<Stretch> stretches = Collections.emptyIterator();
    private @Nullable PackedBatch unpacked;
    private Batch window = Batch.of(0);
    private int[] rows = {};

    Reader(List<DataType> types, List<Integer> columns, Arena arena) {
      super(arena);
      this.columns = columns;
      this.unpacker = new Unpacker(types, arena);
      this.selection = new Selection(arena);
    }

    @Override
    public void open(Part part) {
      stretches = part.stretches().iterator();
    }

    @Override
    protected @Nullable Batch nextBatch() {
      if (!stretches.hasNext()) {
        return null;
      }
      Stretch stretch = stretches.next();
      if (stretch.batch() != unpacked) {
        unpacked = stretch.batch();
        unpacker.unpack(stretch.batch());
      }
      if (stretch.count() == unpacker.size()) {
        window = unpacker;
      } else {
        rows = Rows.sequence(rows, stretch.from(), stretch.count());
        window = selection.of(unpacker, rows, stretch.count());
      }
      return this;
    }

    @Override
    public int size() {
      return window.size();
    }

    @Override
    public int width() {
      return columns.size();
    }

    @Override
    public Vector column(int index) {
      return window.column(columns.get(index));
    }

    @Override
    public void close() {}
  }
}
