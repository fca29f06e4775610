package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.task.Cancellation;
import dev.glint.error.IcebergErrors;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Project;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.Repartition;
import dev.glint.execution.plan.Sort;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.output.PartFiles;
import dev.glint.formats.table.TableFileSink;
import dev.glint.rdd.RDD;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.iceberg.DataFile;
import org.apache.iceberg.DataFiles;
import org.apache.iceberg.FileFormat;
import org.apache.iceberg.HasTableOperations;
import org.apache.iceberg.MetricsConfig;
import org.apache.iceberg.NullOrder;
import org.apache.iceberg.PartitionData;
import org.apache.iceberg.PartitionField;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.SortDirection;
import org.apache.iceberg.SortField;
import org.apache.iceberg.Table;
import org.apache.iceberg.TableMetadata;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.exceptions.AlreadyExistsException;
import org.apache.iceberg.exceptions.CommitFailedException;
import org.apache.iceberg.exceptions.ValidationException;
import org.apache.iceberg.transforms.UnknownTransform;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.TypeUtil;
import org.apache.iceberg.types.Types.NestedField;
import org.apache.iceberg.util.PropertyUtil;

/** Writes rows as Parquet files of a table's current partitioning, and hands those to a commit. */
final class IcebergSink extends TableFileSink {
  static final String SUMMARY_PREFIX = "snapshot-property.";
  static final String CODEC = "compression-codec";
  static final String DISTRIBUTION = "distribution-mode";
  static final String FORMAT = "write-format";
  static final List<String> OPTIONS =
      List.of(
          CODEC,
          DISTRIBUTION,
          FORMAT,
          "mergeSchema",
          "overwriteSchema",
          "replaceWhere",
          "partitionOverwriteMode",
          PartFiles.MAX_RECORDS,
          PartFiles.TARGET_BYTES);

  private final String action;
  private final TableMetadata table;
  private final MetricsConfig metrics;
  private final IcebergFileIo io;
  private final Options options;
  private final IcebergFailures failures;
  private final BooleanSupplier wanted;
  private final Consumer<List<DataFile>> commit;

  /**
   * @param rows the table's columns, in the types that the rows have
   * @param wanted says at the start whether there is anything to do
   */
  IcebergSink(
      String action,
      Table target,
      StructType rows,
      Options options,
      IcebergFailures failures,
      BooleanSupplier wanted,
      Consumer<List<DataFile>> commit) {
    super(
        ((IcebergFileIo) target.io()).path(dataLocation(target.location(), target.properties())),
        stored(target, rows),
        keyNames(target),
        writerOptions(target, options),
        Semantics.DEFAULT);
    this.action = action;
    this.table = ((HasTableOperations) target).operations().current();
    this.metrics = MetricsConfig.forTable(target);
    this.io = (IcebergFileIo) target.io();
    this.options = options;
    this.failures = failures;
    this.wanted = wanted;
    this.commit = commit;
  }

  private static String dataLocation(String location, Map<String, String> properties) {
    return properties.getOrDefault(
        TableProperties.WRITE_DATA_LOCATION, Locations.child(location, "data"));
  }

  private static List<PartitionField> keys(PartitionSpec spec) {
    return spec.fields().stream().filter(field -> !field.transform().isVoid()).toList();
  }

  /** They name folders, and must differ from the columns, which all stay in the files. */
  private static List<String> keyNames(Table table) {
    List<String> names = new ArrayList<>();
    for (PartitionField field : keys(table.spec())) {
      String name = field.name();
      while (table.schema().asStruct().caseInsensitiveField(name) != null || names.contains(name)) {
        name += "_value";
      }
      names.add(name);
    }
    return names;
  }

  /** The columns, and then the partition fields. */
  private static StructType stored(Table table, StructType rows) {
    for (NestedField field : TypeUtil.indexById(table.schema().asStruct()).values()) {
      if (List.of(Type.TypeID.UUID, Type.TypeID.FIXED, Type.TypeID.UNKNOWN)
          .contains(field.type().typeId())) {
        throw IcebergErrors.lacksFeature(table.name(), "write", "the type " + field.type());
      }
    }
    StructType stored = IcebergTypes.withIds(rows, table.schema().asStruct());
    Iterator<String> names = keyNames(table).iterator();
    for (PartitionField field : keys(table.spec())) {
      if (field.transform() instanceof UnknownTransform) {
        throw IcebergErrors.lacksFeature(
            table.name(), "write", "the partition transform " + field.transform());
      }
      stored =
          stored.add(
              names.next(),
              IcebergTransforms.apply(
                      field.transform(), field.sourceId(), table.schema(), Schemas.types(rows))
                  .type());
    }
    return stored;
  }

  /** Any reader takes Parquet, so a table's {@code write.format.default} is only a preference. */
  private static Options writerOptions(Table table, Options options) {
    options.choice(FORMAT, "parquet", List.of("parquet"));
    if (Boolean.parseBoolean(table.properties().get(TableProperties.WRITE_AUDIT_PUBLISH_ENABLED))) {
      throw IcebergErrors.lacksFeature(
          table.name(), "write", TableProperties.WRITE_AUDIT_PUBLISH_ENABLED);
    }
    return Options.NONE
        .with(
            "compression",
            options.text(
                CODEC,
                table.properties().getOrDefault(TableProperties.PARQUET_COMPRESSION, "zstd")))
        .with(PartFiles.MAX_RECORDS, options.text(PartFiles.MAX_RECORDS, "0"))
        .with(PartFiles.TARGET_BYTES, Long.toString(targetBytes(table, options)));
  }

  static long targetBytes(Table table, Options options) {
    long usual =
        PropertyUtil.propertyAsLong(
            table.properties(),
            TableProperties.WRITE_TARGET_FILE_SIZE_BYTES,
            TableProperties.WRITE_TARGET_FILE_SIZE_BYTES_DEFAULT);
    return options.number(PartFiles.TARGET_BYTES, usual, 1, Long.MAX_VALUE);
  }

  @Override
  public String describe() {
    return action + " iceberg " + io.path(table.location());
  }

  @Override
  public boolean begin() {
    return failures.call(wanted::getAsBoolean);
  }

  /** Each partition goes to one task unless the distribution mode is none, and is sorted there. */
  @Override
  public Plan arrange(Plan rows) {
    List<DataType> types = rows.types();
    List<Expression> outputs = new ArrayList<>(ColumnRef.range(types, 0, types.size()));
    for (PartitionField field : keys(table.spec())) {
      outputs.add(
          IcebergTransforms.apply(field.transform(), field.sourceId(), table.schema(), types));
    }
    List<Expression> keys =
        ColumnRef.range(Expression.types(outputs), types.size(), outputs.size() - types.size());
    Plan arranged = keys.isEmpty() ? rows : new Project(rows, outputs);
    if (!keys.isEmpty()
        && !options
            .text(DISTRIBUTION, table.property(TableProperties.WRITE_DISTRIBUTION_MODE, "hash"))
            .equalsIgnoreCase("none")) {
      arranged = new Repartition(arranged, new Repartition.ByKeys(keys), 0);
    }

    List<SortKey> order = new ArrayList<>(keys.stream().map(SortKey::ascending).toList());
    for (SortField field : table.sortOrder().fields()) {
      if (!(field.transform() instanceof UnknownTransform) && !field.transform().isVoid()) {
        order.add(
            new SortKey(
                IcebergTransforms.apply(field.transform(), field.sourceId(), table.schema(), types),
                field.direction() == SortDirection.DESC,
                field.nullOrder() == NullOrder.NULLS_FIRST));
      }
    }
    return order.isEmpty() ? arranged : new Sort(arranged, order, false);
  }

  @Override
  public void write(Query query, RDD<Batch> rows, List<DataType> types) {
    try (Cancellation.Binding ignored = FileSystems.use(io.storage())) {
      super.write(query, rows, types);
    }
  }

  @Override
  public long commit(List<Source> read) {
    failures.run(
        () -> {
          List<DataFile> added = files().stream().map(this::entry).toList();
          boolean refused = false;
          try {
            commit.accept(added);
          } catch (CommitFailedException | ValidationException | AlreadyExistsException e) {
            refused = true;
            throw e;
          } finally {
            // After any other failure, the table may name them.
            if (!refused) {
              keepFiles();
            }
          }
        });
    return files().stream().mapToLong(NewFile::rows).sum();
  }

  @Override
  public void close() {
    try (Cancellation.Binding ignored = FileSystems.use(io.storage())) {
      super.close();
    }
  }

  private DataFile entry(NewFile file) {
    PartitionSpec spec = table.spec();
    PartitionData partition = new PartitionData(spec.partitionType());
    List<PartitionField> keys = keys(spec);
    for (int key = 0; key < keys.size(); key++) {
      int position = spec.fields().indexOf(keys.get(key));
      Object value = file.partition().get(key);
      partition.set(
          position,
          value == null ? null : IcebergValues.internal(partition.getType(position), value));
    }
    String folder = dataLocation(table.location(), table.properties());
    return DataFiles.builder(spec)
        .withPath(
            Locations.child(
                folder, requireNonNull(Locations.relative(io.path(folder), file.file().path()))))
        .withFormat(FileFormat.PARQUET)
        .withPartition(partition)
        .withFileSizeInBytes(file.file().size())
        .withMetrics(FileMetrics.of(file, table.schema(), metrics))
        .build();
  }
}
