package dev.glint.formats.output;

import dev.glint.core.commit.Commit;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.OutputErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.plan.Sort;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.text.Options;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.InlineContents;
import dev.glint.formats.file.PartitionFolder;
import dev.glint.formats.file.WriterFactory;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes each partition of a query to drafts of its own, for a {@link Commit} to publish. */
public final class PartFiles {
  public static final String MAX_RECORDS = "maxRecordsPerFile";

  /** The option by which a table format has a new file begun once so many bytes are written. */
  public static final String TARGET_BYTES = "target-file-size-bytes";

  /** A task for each core, since each task writes files of its own. */
  public static final ScanHints HINTS = ScanHints.NONE.withTasksPerCore(1);

  /**
   * A finished, durable draft, or a file that was written in place.
   *
   * @param folder its {@code key=value} folders, each followed by a slash
   * @param name a name for it that no other file has
   * @param partition the boxed values that its rows have in the partition columns
   * @param inline the contents of a file that has no draft, whose path is then empty
   */
  public record Written(
      String draft,
      String folder,
      String name,
      long rows,
      long bytes,
      List<@Nullable Object> partition,
      @Nullable InlineContents inline)
      implements Serializable {}

  /** What the tasks need to know. */
  private record Job(
      DraftFolder drafts,
      boolean inPlace,
      long inlineBytes,
      StorageSettings storage,
      String location,
      String id,
      StructType schema,
      List<String> keyNames,
      int[] keys,
      int[] data,
      WriterFactory writers,
      long maxRows,
      long targetBytes,
      Semantics semantics)
      implements Serializable {}

  /**
   * Closing a file waits until it is stored, so small ones are closed together, up to so many or so
   * large.
   */
  private static final int MAX_UNCLOSED_FILES = 32;

  private static final long MAX_UNCLOSED_BYTES = 8 << 20;

  private final Job job;
  private final OperatorContext context;

  private final List<Written> written = new ArrayList<>();
  private final BatchBuilder currentKey;
  private final VectorOrder[] keyOrders;
  private final Selection part;
  private int[] rows = {};
  private @Nullable OpenFile file;
  private final List<OutputStream> unclosed = new ArrayList<>();
  private long unclosedBytes;
  private long inlineBytes;

  private PartFiles(Job job, OperatorContext context) {
    List<DataType> keyTypes =
        Arrays.stream(job.keys()).mapToObj(key -> job.schema().apply(key).dataType()).toList();
    this.job = job;
    this.context = context;
    this.currentKey = new BatchBuilder(keyTypes, context.arena());
    this.keyOrders =
        keyTypes.stream()
            .map(StringTypes::binary)
            .map(TypeOperators::of)
            .map(TypeOperators::order)
            .toArray(VectorOrder[]::new);
    this.part = new Selection(context.arena());
    context.closeFirst(this::abandonFiles);
  }

  /** The most rows of a file, by the option or else the setting; 0 for any number. */
  public static long maxRecords(Options options, Semantics semantics) {
    long setting = Long.parseLong(semantics.setting("spark.sql.files." + MAX_RECORDS, "0").strip());
    return Math.max(0, options.number(MAX_RECORDS, setting, Long.MIN_VALUE, Long.MAX_VALUE));
  }

  /** The rows of each task in the order of some columns, so that one file is open at a time. */
  public static Plan sortedBy(List<Integer> keys, Plan input) {
    return keys.isEmpty()
        ? input
        : new Sort(
            input,
            keys.stream()
                .map(
                    key ->
                        SortKey.ascending(bySpelling(new ColumnRef(key, input.types().get(key)))))
                .toList(),
            false);
  }

  /** Strings that are equal by a collation still have a folder for each spelling. */
  private static Expression bySpelling(ColumnRef key) {
    return StringTypes.isCollated(key.type())
        ? new CallBuilder("spelling", "", StringTypes.binary(key.type()), List.of(key))
            .infallible()
            .values(values -> values[0])
        : key;
  }

  /**
   * Runs rows that are {@link #sortedBy} the partition columns, and lists the files in row order.
   * Without partition columns there is always a file, so that the schema is kept.
   *
   * @param location the target, for messages
   */
  public static List<Written> write(
      Query query, RDD<Batch> rows, FileLayout layout, Commit commit, String location) {
    return write(query, rows, layout, commit, location, 0);
  }

  /**
   * Files stay in memory and get no drafts, as long as together they fit in {@code inlineBytes}.
   */
  public static List<Written> write(
      Query query,
      RDD<Batch> rows,
      FileLayout layout,
      Commit commit,
      String location,
      long inlineBytes) {
    try (DraftFolder drafts = new DraftFolder(commit)) {
      return write(query, rows, layout, drafts, false, inlineBytes, commit.settings(), location);
    }
  }

  /**
   * As {@link #write}, for a folder whose log says which files count. Each file is written where it
   * stays, under a name that no other attempt has, and none is empty.
   */
  public static List<Written> writeInPlace(
      Query query, RDD<Batch> rows, FileLayout layout, String folder) {
    return write(
        query,
        rows,
        layout,
        new DraftFolder(folder),
        true,
        0,
        FileSystems.settingsFor(folder),
        folder);
  }

  private static List<Written> write(
      Query query,
      RDD<Batch> rows,
      FileLayout layout,
      DraftFolder drafts,
      boolean inPlace,
      long inlineBytes,
      StorageSettings storage,
      String location) {
    List<Integer> keys = layout.keyColumns();
    int[] data =
        IntStream.range(0, layout.schema().size())
            .filter(column -> !keys.contains(column))
            .toArray();
    StructType dataSchema =
        DataTypes.createStructType(Arrays.stream(data).mapToObj(layout.schema()::apply).toList());
    long maxRows =
        layout.options().flag("singleFile", false)
            ? 0
            : maxRecords(layout.options(), layout.semantics());
    WriterFactory writers =
        layout.format().writers(dataSchema, layout.options(), layout.semantics());
    if (inlineBytes == 0) {
      try {
        // A target that cannot be written is reported before any row is computed.
        drafts.path();
      } catch (IOException e) {
        throw OutputErrors.cannotWrite(location, e);
      }
    }
    Job job =
        new Job(
            drafts,
            inPlace,
            inlineBytes == 0 ? 0 : inlineBytes / Math.max(1, rows.getNumPartitions()),
            storage,
            location,
            UUID.randomUUID().toString(),
            layout.schema(),
            List.copyOf(layout.partitionBy()),
            keys.stream().mapToInt(Integer::intValue).toArray(),
            data,
            writers,
            maxRows == 0 ? Long.MAX_VALUE : maxRows,
            layout.options().number(TARGET_BYTES, Long.MAX_VALUE, 1, Long.MAX_VALUE),
            layout.semantics());
    List<Written> files =
        query
            .steps()
            .step(
                rows,
                (batches, context) ->
                    new ArrayDeque<>(
                            new PartFiles(job, context)
                                .writeAll(
                                    new BatchSplitter(
                                        SupplierIterator.stream(batches), context.arena())))
                        ::poll)
            .collect();
    return files.stream().anyMatch(written -> written.rows() > 0)
        ? files.stream().filter(written -> written.rows() > 0).toList()
        : files;
  }

  private List<Written> writeAll(BatchStream batches) {
    try {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        write(batch);
      }
      if (file == null && !job.inPlace() && job.keys().length == 0 && context.partition() == 0) {
        file = new OpenFile("");
      }
      finishFile();
      closeFinished();
      return written;
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(job.location(), e);
    }
  }

  private void write(Batch batch) throws IOException {
    Batch keys = new ProjectedBatch(batch, job.keys());
    for (int from = 0, to; from < batch.size(); from = to) {
      if (file == null
          || file.rows == job.maxRows()
          || file.out.bytes() >= job.targetBytes()
          || !hasCurrentKey(keys, from)) {
        finishFile();
        currentKey.reset();
        currentKey.appendRange(keys, from, 1);
        file = new OpenFile(currentFolder());
      }
      int end = from + (int) Math.min(batch.size() - from, job.maxRows() - file.rows);
      to = keyOrders.length == 0 ? end : from + 1;
      while (to < end && hasCurrentKey(keys, to)) {
        to++;
      }
      rows = Rows.sequence(rows, from, to - from);
      file.writer.write(new ProjectedBatch(part.subset(batch, rows, to - from), job.data()));
      file.rows += to - from;
    }
  }

  private boolean hasCurrentKey(Batch keys, int row) {
    for (int key = 0; key < keyOrders.length; key++) {
      if (keyOrders[key].compare(keys.column(key), row, currentKey.column(key), 0) != 0) {
        return false;
      }
    }
    return true;
  }

  private String currentFolder() {
    StringBuilder path = new StringBuilder();
    for (int key = 0; key < keyOrders.length; key++) {
      StructField column = job.schema().apply(job.keys()[key]);
      path.append(
              PartitionFolder.of(
                  job.keyNames().get(key),
                  currentKey.column(key).get(0),
                  column.dataType(),
                  job.semantics()))
          .append('/');
    }
    return path.toString();
  }

  private void finishFile() throws IOException {
    if (file != null) {
      file.writer.finish();
      file.out.flush();
      written.add(
          new Written(
              file.draft,
              file.folder,
              file.name,
              file.rows,
              file.out.bytes(),
              IntStream.range(0, keyOrders.length)
                  .<@Nullable Object>mapToObj(key -> currentKey.column(key).get(0))
                  .toList(),
              file.out.inline()));
      file.end();
      file = null;
      if (unclosed.size() == MAX_UNCLOSED_FILES || unclosedBytes >= MAX_UNCLOSED_BYTES) {
        closeFinished();
      }
    }
  }

  private void closeFinished() throws IOException {
    List<OutputStream> closing = List.copyOf(unclosed);
    unclosed.clear();
    unclosedBytes = 0;
    ParallelIo.flushAll(closing, OutputStream::close);
  }

  private void abandonFiles() throws IOException {
    if (file != null) {
      file.end();
      file = null;
    }
    closeFinished();
  }

  private final class OpenFile {
    final String name =
        "part-"
            + padded(context.partition())
            + "-"
            + (job.inPlace() ? UUID.randomUUID() : job.id())
            + "-c"
            + padded(written.size())
            + job.writers().suffix();
    final String folder;
    final Arena arena = context.arena().child();
    final PartOutput out;
    final BatchWriter writer;
    String draft = "";
    long rows;

    OpenFile(String folder) throws IOException {
      this.folder = folder;
      out = new PartOutput(this::create, job.inlineBytes() - inlineBytes);
      try {
        writer = job.writers().create(out, arena);
      } catch (IOException | RuntimeException e) {
        end();
        throw e;
      }
    }

    private OutputStream create() throws IOException {
      String drafts = job.drafts().path();
      draft = job.inPlace() ? Locations.child(drafts, folder + name) : Commit.draftIn(drafts);
      return FileSystems.of(draft, job.storage()).create(draft);
    }

    /** Leaves closing the file to the task. */
    void end() {
      OutputStream stored = out.file();
      if (stored == null) {
        inlineBytes += out.bytes();
      } else {
        unclosed.add(stored);
        unclosedBytes += out.bytes();
      }
      arena.close();
    }
  }

  private static String padded(int number) {
    String digits = Integer.toString(number);
    return "0".repeat(Math.max(0, 5 - digits.length())) + digits;
  }
}
