package dev.glint.iceberg;

import dev.glint.error.IcebergErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.output.WriteMode;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.types.Semantics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.Schema;
import org.apache.iceberg.StaticTableOperations;
import org.apache.iceberg.TableMetadata;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.TypeUtil;
import org.apache.iceberg.types.Types.NestedField;
import org.jspecify.annotations.Nullable;

/** One snapshot of an Iceberg table, or one of its metadata tables. */
final class IcebergTable implements Table {
  static final String COMMENT = "comment";

  private static final int NEWEST_FORMAT = 3;

  private final ObjectName name;
  private final TableAddress address;
  private final IcebergFailures failures;

  /** It takes the commits, and moves on with them. */
  private final BaseTable live;

  /** The table as it was when it was opened. */
  private final BaseTable fixed;

  private final SnapshotChoice choice;
  private final TableDescription description;

  IcebergTable(
      ObjectName name,
      TableAddress address,
      BaseTable live,
      IcebergFailures failures,
      Semantics semantics) {
    TableMetadata metadata = live.operations().current();
    if (metadata.formatVersion() > NEWEST_FORMAT) {
      throw IcebergErrors.lacksFeature(
          name.toString(), "read", "format version " + metadata.formatVersion());
    } else if (metadata.properties().containsKey("encryption.key-id")) {
      throw IcebergErrors.lacksFeature(name.toString(), "read", "encryption");
    }
    this.name = name;
    this.live = live;
    this.failures = failures;
    this.fixed =
        new BaseTable(new StaticTableOperations(metadata, live.io(), null), name.toString());
    this.choice = SnapshotChoice.of(fixed, address.options(), semantics);
    this.address = address.with(choice.options());
    this.description = describe(metadata);
  }

  private TableDescription describe(TableMetadata metadata) {
    Schema schema =
        choice.part() == null ? choice.schema() : MetadataRows.schema(fixed, choice.part());
    Map<String, String> defaults = new HashMap<>();
    for (NestedField column : schema.columns()) {
      if (column.writeDefault() != null) {
        defaults.put(column.name(), IcebergValues.defaultSql(column));
      }
    }
    List<PartitionTransform> fields =
        choice.part() == null ? IcebergTransforms.describe(metadata.spec(), schema) : List.of();
    Map<String, String> properties = new TreeMap<>(metadata.properties());
    String comment = properties.remove(COMMENT);
    properties.put(TableProperties.FORMAT_VERSION, Integer.toString(metadata.formatVersion()));
    return new TableDescription(
        name,
        IcebergTypes.schema(schema.asStruct()),
        defaults,
        IcebergFormat.NAME,
        Map.of(),
        PartitionTransform.plainColumns(fields),
        ((IcebergFileIo) live.io()).path(metadata.location()),
        comment,
        properties,
        null,
        TableRules.NONE,
        null,
        PartitionTransform.unlessPlain(fields));
  }

  @Override
  public String id() {
    return address.toString();
  }

  @Override
  public TableAddress address() {
    return address;
  }

  @Override
  public TableDescription description() {
    return description;
  }

  @Override
  public boolean inFiles() {
    return choice.part() == null;
  }

  @Override
  public Source scan(Semantics semantics) {
    return choice.part() == null
        ? SnapshotSource.of(fixed, choice, failures)
        : failures.call(() -> MetadataRows.read(fixed, choice));
  }

  @Override
  public @Nullable String rowsVersion() {
    return choice.part() != null || choice.after() != null
        ? null
        : fixed.operations().current().uuid()
            + "/"
            + (choice.snapshot() == null ? 0 : choice.snapshot().snapshotId())
            + "/"
            + choice.schema().schemaId();
  }

  @Override
  public RowSink write(WriteMode mode, Map<String, String> options, Semantics semantics) {
    return writes(options).sink(mode);
  }

  @Override
  public RowChanges changes(Semantics semantics) {
    return writes(Map.of()).changes(files());
  }

  @Override
  public void alter(List<TableChange> changes, Semantics semantics) {
    maintain(
        table -> {
          IcebergAlteration.commit(table, fixed, changes, semantics);
          return table;
        });
  }

  @Override
  public boolean mayWiden(TableChange.SetType change) {
    Type wider = IcebergTypes.toIceberg(change.type());
    return wider.isPrimitiveType()
        && TypeUtil.isPromotionAllowed(
            choice.schema().findType(String.join(".", change.path())), wider.asPrimitiveType());
  }

  /** Changes the table's metadata through the library. */
  <T> T maintain(Function<BaseTable, T> work) {
    checkWritable();
    return failures.call(() -> work.apply(live));
  }

  SnapshotFiles files() {
    return SnapshotSource.of(fixed, choice, failures).files();
  }

  IcebergWrites writes(Map<String, String> more) {
    checkWritable();
    SnapshotChoice.checkOptions(more);
    Map<String, String> options = new HashMap<>(address.options());
    options.putAll(more);
    SnapshotChoice target =
        more.isEmpty()
            ? choice
            : failures.call(() -> SnapshotChoice.of(fixed, options, Semantics.DEFAULT));
    if (target.branch() == null) {
      throw readOnly();
    }
    return new IcebergWrites(
        live, fixed, target, description.schema(), new Options(options), failures);
  }

  private void checkWritable() {
    if (choice.branch() == null) {
      throw readOnly();
    } else if (live.operations() instanceof FolderOperations folder && !folder.takesCommits()) {
      throw IcebergErrors.invalid(
          name.toString(), "a catalog keeps this table, so change it by its name there.");
    }
  }

  private SqlError readOnly() {
    return IcebergErrors.invalid(
        name.toString(),
        "only a branch can be changed, not a snapshot, a tag or a metadata table.");
  }
}
