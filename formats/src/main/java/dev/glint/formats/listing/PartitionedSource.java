package dev.glint.formats.listing;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.SplitReader;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Files in {@code key=value} folders: their own columns, then one for each key. Where the files
 * have a column of a key's name, the key takes its place. A folder that a scan rules out is not
 * opened.
 */
public final class PartitionedSource implements Source {
  private static final long serialVersionUID = 1;
  private static final int PARTITIONS_SAMPLED = 4;

  private final FileFormat format;
  private final FileInput input;
  private final StructType dataSchema;
  private final DiscoveredPartitions partitioning;
  private final StructType schema;

  /** For each column, its position in the files, or the complement of a key's position. */
  private final List<Integer> origins;

  private final Map<Integer, Source> opened = new ConcurrentHashMap<>();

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
    double rows = 0;
    double bytes = 1;
    for (Map.Entry<Integer, Source> sample :
        opened.entrySet().stream().limit(PARTITIONS_SAMPLED).toList()) {
      rows += (double) sample.getValue().estimateRows();
      bytes += (double) bytes(partitioning.partitions().get(sample.getKey()).files());
    }
    return Math.round(
        (double) bytes(input.files()) * (rows == 0 ? 1.0 / (8 * schema.size()) : rows / bytes));
  }

  private static long bytes(List<DataFile> files) {
    return files.stream().mapToLong(DataFile::size).sum();
  }

  @Override
  public ColumnStatistics statistics(int column) {
    if (origins.get(column) >= 0) {
      return ColumnStatistics.UNKNOWN;
    }
    TreeSet<Object> values =
        new TreeSet<>(TypeOperators.of(schema.apply(column).dataType())::compareBoxed);
    partitioning.partitions().stream()
        .map(partition -> partition.values().get(~origins.get(column)))
        .filter(Objects::nonNull)
        .forEach(values::add);
    return values.isEmpty()
        ? ColumnStatistics.UNKNOWN
        : new ColumnStatistics(values.size(), 0, values.first(), values.last());
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    ScanRequest inner = request.only(column -> origins.get(column) >= 0);
    List<Integer> own = inner.columns();
    List<Part<?>> parts = new ArrayList<>();
    for (int i = 0; i < partitioning.partitions().size(); i++) {
      DiscoveredPartitions.Partition partition = partitioning.partitions().get(i);
      if (request.domains().stream()
          .allMatch(
              domain ->
                  origins.get(domain.column()) >= 0
                      || domain.allows(partition.values().get(~origins.get(domain.column()))))) {
        Source source =
            opened.computeIfAbsent(
                i,
                unused ->
                    format.source(
                        new FileInput(
                            input.location(),
                            partition.files(),
                            input.options(),
                            input.semantics(),
                            input.context()),
                        dataSchema));
        addParts(source.split(inner), partition, parts);
      }
    }
    int[] sources =
        request.columns().stream()
            .mapToInt(
                column -> origins.get(column) >= 0 ? own.indexOf(column) : origins.get(column))
            .toArray();
    List<DataType> keyTypes = partitioning.columns().stream().map(StructField::dataType).toList();
    return new Splits<>(parts, arena -> new Reader(sources, keyTypes, arena));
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
    private Arena partArena;
    private List<ConstantVector> keys = List.of();
    private @Nullable SplitReader<?> inner;

    Reader(int[] sources, List<DataType> keyTypes, Arena arena) {
      this.sources = sources;
      this.keyTypes = keyTypes;
      this.arena = arena;
      this.partArena = arena.child();
    }

    @Override
    public void open(Part<?> part) throws IOException {
      close();
      partArena.close();
      partArena = arena.child();
      keys =
          IntStream.range(0, keyTypes.size())
              .mapToObj(
                  key -> new ConstantVector(keyTypes.get(key), part.values().get(key), partArena))
              .toList();
      start(part);
    }

    private <S extends Split> void start(Part<S> part) throws IOException {
      SplitReader<S> reader = part.readers().create(partArena);
      inner = reader;
      reader.open(part.split());
    }

    @Override
    public int advance() throws IOException {
      return requireNonNull(inner).advance();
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
