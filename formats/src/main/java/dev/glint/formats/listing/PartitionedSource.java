package dev.glint.formats.listing;

import dev.glint.core.fs.ParallelIo;
import dev.glint.error.SqlError;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.type.TypeOperators;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    return PartitionSplit.statistics(all, schema.apply(column).dataType());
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
    List<PartitionSplit<?>> parts = new ArrayList<>();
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
    return new Splits<>(parts, arena -> new PartitionSplit.Reader(sources, keyTypes, arena));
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
      Splits<S> splits, DiscoveredPartitions.Partition partition, List<PartitionSplit<?>> parts) {
    splits
        .list()
        .forEach(
            split -> parts.add(new PartitionSplit<>(split, splits.readers(), partition.values())));
  }
}
