package dev.glint.formats.listing;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.fs.ParallelIo;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.SplitSummary;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.TypeCoercion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Files in {@code key=value} folders: their own columns, then one for each key. Where the files
 * have a column of a key's name, the key takes its place. A folder that a scan rules out is not
 * opened.
 */
public final class PartitionedSource implements Source {
  private static final long serialVersionUID = 1;
  private static final int FILES_SAMPLED = 4;
  private static final long SMALL_PARTITION_BYTES = 4 << 20;

  private final FileFormat format;
  private final FileInput input;
  private final StructType dataSchema;
  private final DiscoveredPartitions partitioning;
  private final StructType schema;

  /** For each column, its position in the files, or the complement of a key's position. */
  private final List<Integer> origins;

  private final Map<Integer, Source> opened = new ConcurrentHashMap<>();
  private transient @Nullable Sample sample;

  /**
   * Some or all of the files as one source, for estimates, and the table's size as a multiple of
   * theirs.
   */
  private record Sample(Source files, double scale) {}

  private PartitionedSource(
      FileFormat format,
      FileInput input,
      StructType dataSchema,
      DiscoveredPartitions partitioning) {
    this.format = format;
    this.input = input;
    this.dataSchema = dataSchema;
    this.partitioning = partitioning;
    List<StructField> fields = new ArrayList<>(dataSchema.toList());
    this.origins = new ArrayList<>(IntStream.range(0, fields.size()).boxed().toList());
    for (int key = 0; key < partitioning.columns().size(); key++) {
      StructField column = partitioning.columns().get(key);
      int place =
          IntStream.range(0, dataSchema.size())
              .filter(i -> isKey(dataSchema.apply(i), column, input))
              .findFirst()
              .orElse(-1);
      if (place < 0) {
        fields.add(column);
        origins.add(~key);
      } else {
        fields.set(place, column);
        origins.set(place, ~key);
      }
    }
    this.schema = DataTypes.createStructType(fields);
  }

  private static boolean isKey(StructField field, StructField key, FileInput input) {
    return field.name().equals(key.name())
        || (!input.semantics().caseSensitive() && field.name().equalsIgnoreCase(key.name()));
  }

  /** Opens the files under the user's schema, or else an inferred one. */
  public static Source open(
      FileFormat format,
      FileInput input,
      @Nullable StructType schema,
      DiscoveredPartitions partitioning) {
    StructType all =
        (StructType) TypeCoercion.nullable(schema != null ? schema : format.inferSchema(input));
    List<StructField> own =
        Arrays.stream(all.fields())
            .filter(
                field ->
                    schema == null
                        || partitioning.columns().stream()
                            .noneMatch(key -> isKey(field, key, input)))
            .toList();
    return new PartitionedSource(format, input, DataTypes.createStructType(own), partitioning);
  }

  /** The names of the partition columns. */
  public List<String> keys() {
    return partitioning.columns().stream().map(StructField::name).toList();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public @Nullable Source columnar() {
    return format.isColumnar() ? this : null;
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public String describe() {
    return format.name() + " " + input.location();
  }

  @Override
  public long estimateRows() {
    try {
      return Math.round((double) sample().files().estimateRows() * sample().scale());
    } catch (SqlError unreadable) {
      // The scan reports it, unless it skips that folder.
      return DataFile.bytes(input.files()) / (8L * schema.size());
    }
  }

  /**
   * It depends on the files alone, and not on which of them queries have read. A columnar source
   * takes its own sample, which in the order of the keys has the first and the last partition.
   */
  private synchronized Sample sample() {
    if (sample == null) {
      List<DataFile> all =
          partitioning.partitions().stream()
              .sorted(this::compareKeys)
              .flatMap(partition -> partition.files().stream())
              .toList();
      List<DataFile> files = format.isColumnar() ? all : DataFile.sample(all, FILES_SAMPLED);
      sample =
          new Sample(
              sourceOf(files),
              (double) (DataFile.bytes(all) + 1) / (double) (DataFile.bytes(files) + 1));
    }
    return sample;
  }

  private int compareKeys(
      DiscoveredPartitions.Partition left, DiscoveredPartitions.Partition right) {
    int order = 0;
    for (int key = 0; key < partitioning.columns().size() && order == 0; key++) {
      order =
          TypeOperators.of(partitioning.columns().get(key).dataType())
              .compareNullable(left.values().get(key), right.values().get(key));
    }
    return order;
  }

  /** Opening text may take a pass over it, which for a large partition is a job. */
  private boolean needsNoJob(List<DataFile> files) {
    return format.isColumnar() || DataFile.bytes(files) <= SMALL_PARTITION_BYTES;
  }

  private Source sourceOf(List<DataFile> files) {
    return format.source(
        new FileInput(
            input.location(),
            files,
            input.options(),
            input.semantics(),
            needsNoJob(files) ? null : input.context()),
        dataSchema);
  }

  @Override
  public ColumnStatistics statistics(int column) {
    List<@Nullable Object> all = partitionValues(column);
    if (all == null) {
      return format.isColumnar()
          ? sample().files().statistics(origins.get(column))
          : ColumnStatistics.UNKNOWN;
    }
    TreeSet<Object> values =
        new TreeSet<>(TypeOperators.of(schema.apply(column).dataType())::compareBoxed);
    all.stream().filter(Objects::nonNull).forEach(values::add);
    return values.isEmpty()
        ? ColumnStatistics.UNKNOWN
        : new ColumnStatistics(values.size(), 0, values.first(), values.last());
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    int origin = origins.get(column);
    return origin >= 0
        ? null
        : partitioning.partitions().stream()
            .<@Nullable Object>map(partition -> partition.values().get(~origin))
            .toList();
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    ScanRequest inner = request.only(column -> origins.get(column) >= 0);
    List<Integer> kept =
        IntStream.range(0, partitioning.partitions().size())
            .filter(index -> !request.skippedPartitions().get(index))
            .boxed()
            .toList();
    List<Splits<?>> divided = split(kept, inner);
    List<Part<?>> parts = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      addParts(divided.get(i), partitioning.partitions().get(kept.get(i)), parts);
    }
    int[] sources =
        request.columns().stream()
            .mapToInt(
                column ->
                    origins.get(column) >= 0
                        ? inner.columns().indexOf(column)
                        : origins.get(column))
            .toArray();
    List<DataType> keyTypes = partitioning.columns().stream().map(StructField::dataType).toList();
    return new Splits<>(parts, arena -> new Reader(sources, keyTypes, arena));
  }

  /**
   * Each partition is divided for its share of the threads, since the parts of a row group may each
   * have to decompress the same page.
   */
  private List<Splits<?>> split(List<Integer> kept, ScanRequest request) {
    double total = 1 + kept.stream().mapToDouble(index -> DataFile.bytes(filesOf(index))).sum();
    IntFunction<Splits<?>> split =
        index -> {
          Source source = opened.get(index);
          if (source == null) {
            source = sourceOf(filesOf(index));
            opened.put(index, source);
          }
          double share = request.parallelism() * (double) DataFile.bytes(filesOf(index)) / total;
          return source.split(request.withinPartition(Math.max(1, (int) Math.ceil(share))));
        };
    Map<Integer, Splits<?>> divided = new HashMap<>();
    List<Integer> small = kept.stream().filter(index -> needsNoJob(filesOf(index))).toList();
    List<Splits<?>> ofSmall =
        ParallelIo.map(
            input.files().isEmpty() ? "" : input.files().get(0).path(), small, split::apply);
    for (int i = 0; i < small.size(); i++) {
      divided.put(small.get(i), ofSmall.get(i));
    }
    // Jobs belong to the caller's thread.
    return kept.stream()
        .<Splits<?>>map(index -> divided.computeIfAbsent(index, split::apply))
        .toList();
  }

  private List<DataFile> filesOf(int partition) {
    return partitioning.partitions().get(partition).files();
  }

  private static <S extends Split> void addParts(
      Splits<S> splits, DiscoveredPartitions.Partition partition, List<Part<?>> parts) {
    splits
        .list()
        .forEach(split -> parts.add(new Part<>(split, splits.readers(), partition.values())));
  }

  /** A split of one partition's files. */
  private record Part<S extends Split>(
      S split, Splits.ReaderFactory<S> readers, List<@Nullable Object> values) implements Split {
    @Override
    public long weight() {
      return split.weight();
    }

    @Override
    public @Nullable FileRanges remoteBytes() {
      return split.remoteBytes();
    }

    @Override
    public @Nullable SplitFile origin() {
      return split.origin();
    }
  }

  private static final class Reader implements SplitReader<Part<?>> {
    /**
     * For each requested column, its position in the inner request, or the complement of a key's
     * position.
     */
    private final int[] sources;

    private final List<DataType> keyTypes;
    private final Arena arena;
    private Arena keyArena;
    private Arena readerArena;
    private List<@Nullable Object> keyValues = List.of();
    private Splits.@Nullable ReaderFactory<?> factory;
    private List<ConstantVector> keys = List.of();
    private @Nullable SplitReader<?> inner;

    Reader(int[] sources, List<DataType> keyTypes, Arena arena) {
      this.sources = sources;
      this.keyTypes = keyTypes;
      this.arena = arena;
      this.keyArena = arena.child();
      this.readerArena = arena.child();
    }

    @Override
    public void open(Part<?> part) throws IOException {
      if (keyValues != part.values()) {
        keyValues = part.values();
        keyArena.close();
        keyArena = arena.child();
        keys = new ArrayList<>();
        for (DataType type : keyTypes) {
          keys.add(new ConstantVector(type, part.values().get(keys.size()), keyArena));
        }
      }
      start(part);
    }

    private <S extends Split> void start(Part<S> part) throws IOException {
      readerOf(part).open(part.split());
    }

    @Override
    public @Nullable SplitSummary summarize(Part<?> part) throws IOException {
      SplitSummary own = summarizeFiles(part);
      if (own == null) {
        return null;
      }
      List<SplitSummary.ColumnSummary> columns = new ArrayList<>();
      for (int source : sources) {
        columns.add(
            source >= 0
                ? own.columns().get(source)
                : SplitSummary.ColumnSummary.ofConstant(part.values().get(~source), own.rows()));
      }
      return new SplitSummary(own.rows(), columns);
    }

    private <S extends Split> @Nullable SplitSummary summarizeFiles(Part<S> part)
        throws IOException {
      return readerOf(part).summarize(part.split());
    }

    /**
     * A reader goes on from one partition to the next, with its buffers, where their factories are
     * equal.
     */
    @SuppressWarnings("unchecked") // Equal factories make readers of the same kind of split.
    private <S extends Split> SplitReader<S> readerOf(Part<S> part) throws IOException {
      if (inner == null || !part.readers().equals(factory)) {
        close();
        readerArena.close();
        readerArena = arena.child();
        inner = part.readers().create(readerArena);
        factory = part.readers();
      }
      return (SplitReader<S>) inner;
    }

    @Override
    public int advance() throws IOException {
      return requireNonNull(inner).advance();
    }

    @Override
    public long rowIndex() {
      return requireNonNull(inner).rowIndex();
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) throws IOException {
      return sources[column] >= 0
          ? requireNonNull(inner).read(sources[column], rows, count)
          : keys.get(~sources[column]).resize(count);
    }

    @Override
    public void close() throws IOException {
      if (inner != null) {
        inner.close();
        inner = null;
      }
    }
  }
}
