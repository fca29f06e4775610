package dev.glint.delta.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.glint.core.fs.FileSystems;
import dev.glint.delta.log.CommitTimes;
import dev.glint.delta.log.DeletionVector;
import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.DeltaFeatures;
import dev.glint.delta.log.DeltaLog;
import dev.glint.delta.log.DeltaProperties;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.delta.log.ProtocolRules.Definition;
import dev.glint.delta.log.Snapshot;
import dev.glint.error.DeltaErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.output.WriteMode;
import dev.glint.formats.parquet.read.ReadOptions;
import dev.glint.formats.table.DataFileLayout;
import dev.glint.formats.table.TableFile;
import dev.glint.formats.table.TableFileSource;
import dev.glint.session.run.Schemas;
import dev.glint.spi.catalog.AlteredSchema;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.AsOf;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One snapshot of a Delta table, perhaps under a definition that its next write commits. */
public final class DeltaTable implements Table {
  private final TableAddress address;
  private final Snapshot snapshot;
  private final Definition definition;
  private final DeltaSchema columns;
  private final TableDescription description;

  private DeltaTable(TableAddress address, Snapshot snapshot, Definition definition) {
    this.address = address;
    this.snapshot = snapshot;
    this.definition = definition;
    this.columns =
        definition.metadata() == snapshot.metadata()
            ? (DeltaSchema)
                snapshot
                    .derived()
                    .computeIfAbsent(
                        DeltaSchema.class, unused -> DeltaSchema.of(snapshot.metadata()))
            : DeltaSchema.of(definition.metadata());
    this.description =
        Definitions.describe(address.name(), snapshot, definition.metadata(), columns);
  }

  public static DeltaTable of(TableAddress address, Snapshot snapshot) {
    return new DeltaTable(
        address, snapshot, new Definition(snapshot.protocol(), snapshot.metadata()));
  }

  /** The snapshot or the change feed that an address asks for; null if no table is there. */
  public static @Nullable Table open(TableAddress address, Semantics semantics) {
    Options options = DeltaOptions.checked(address.options());
    DeltaLog log = new DeltaLog(address.location());
    Snapshot latest = log.latest();
    if (latest == null) {
      return null;
    }
    long version = DeltaOptions.version(options, AsOf.VERSION);
    Long time = DeltaOptions.time(options, AsOf.TIMESTAMP, semantics);
    boolean feed = options.flag("readChangeFeed", options.flag("readChangeData", false));
    if (version < 0 && time == null) {
      return feed ? ChangeFeed.open(address, latest, semantics) : of(address, latest);
    } else if (feed || (version >= 0 && time != null)) {
      throw TableFormatErrors.invalidTimeTravel(
          "takes a version or a timestamp, and no change feed");
    }
    version = time == null ? version : new CommitTimes(latest).versionAt(time, false);
    return of(
        address.with(Map.of(AsOf.VERSION, Long.toString(version))),
        version == latest.version() ? latest : log.at(version));
  }

  /** The write that makes a table, or gives one another definition and other rows. */
  public static RowSink create(TableDescription table, IfExists ifExists, Semantics semantics) {
    String root = requireNonNull(table.location());
    Options options = DeltaOptions.checked(table.options());
    Snapshot base = requireNonNullElse(new DeltaLog(root).latest(), Snapshot.empty(root));
    if (base.version() >= 0 && ifExists == IfExists.REPLACE) {
      DeltaFeatures.checkWritable(root, base.protocol(), base.metadata());
    }
    return new CreationSink(
        new DeltaTable(
            new TableAddress("delta", root, Map.of()), base, Definitions.create(base, table)),
        ifExists,
        table.clustering(),
        options,
        semantics);
  }

  public Snapshot snapshot() {
    return snapshot;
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
    return true;
  }

  @Override
  public String rowsVersion() {
    return snapshot.metadata().text("id") + " " + snapshot.version();
  }

  @Override
  public Source scan(Semantics semantics) {
    if (definition.metadata() != snapshot.metadata()) {
      return scan(snapshot.files().values(), semantics);
    }
    List<Object> key =
        List.of(
            ReadOptions.of(Options.NONE, semantics),
            semantics.zone(),
            FileSystems.settingsFor(snapshot.root()));
    return (Source)
        snapshot
            .derived()
            .computeIfAbsent(key, unused -> scan(snapshot.files().values(), semantics));
  }

  /** The rows of some of its files. */
  public TableFileSource scan(Collection<LoggedFile> files, Semantics semantics) {
    return scan(files, semantics, domains -> {});
  }

  TableFileSource scan(
      Collection<LoggedFile> files, Semantics semantics, Consumer<List<Domain>> observer) {
    DeltaFeatures.checkReadable(snapshot.root(), snapshot.protocol());
    PartitionValues partitions = new PartitionValues(columns, semantics);
    return new TableFileSource(
        DataFileLayout.ofParquet(
            label(), columns.scanned(), columns.stored(), columns.keys(), semantics),
        files.stream().map(file -> dataFile(file, partitions)).toList(),
        observer);
  }

  @Override
  public RowSink write(WriteMode mode, Map<String, String> options, Semantics semantics) {
    checkWritable();
    Map<String, String> all = new HashMap<>(address.options());
    all.putAll(options);
    return new InsertSink(this, mode, DeltaOptions.checked(all), semantics);
  }

  @Override
  public RowChanges changes(Semantics semantics) {
    checkWritable();
    return new DeltaRowChanges(this, semantics);
  }

  @Override
  public void alter(List<TableChange> changes, Semantics semantics) {
    DeltaTable changed = withChanges(changes, semantics);
    DeltaCommit commit = changed.begin(operationOf(changes.get(0)), LogObject.EMPTY);
    for (TableChange change : changes) {
      if (change instanceof TableChange.SetClustering set
          && (set.clustering() != null || description.clustering() != null)) {
        commit.action(
            "domainMetadata", Definitions.clusteringDomain(set.clustering(), changed.columns));
      } else if (change instanceof TableChange.AddConstraint
          || change instanceof TableChange.SetNullable) {
        commit.reads(file -> true);
      }
    }
    commit.commit();
  }

  @Override
  public DeltaTable withChanges(List<TableChange> changes, Semantics semantics) {
    checkWritable();
    return new DeltaTable(
        address, snapshot, Definitions.alter(snapshot, definition.metadata(), columns, changes));
  }

  @Override
  public boolean mayWiden(TableChange.SetType change) {
    DataType from = columns.logged();
    for (String name : change.path()) {
      StructType parts = Schemas.of(AlteredSchema.parts(from));
      from = parts.apply(Schemas.indexOf(parts, name, false)).dataType();
    }
    return configuration().isOn(DeltaProperties.TYPE_WIDENING)
        && Definitions.isWidening(from, change.type());
  }

  public void checkWritable() {
    if (address.options().containsKey(AsOf.VERSION)) {
      throw DeltaErrors.notPossible(snapshot.root(), "writing to an earlier version");
    }
    DeltaFeatures.checkWritable(snapshot.root(), snapshot.protocol(), snapshot.metadata());
  }

  /** A commit against this snapshot, which brings its definition along. */
  public DeltaCommit begin(String operation, LogObject parameters) {
    return new DeltaCommit(snapshot, operation, parameters)
        .define(definition.protocol(), definition.metadata());
  }

  /** The boxed values of a file's partition columns, in a form that is equal within a partition. */
  public Function<LoggedFile, Object> partitionOf(Semantics semantics) {
    PartitionValues values = new PartitionValues(columns, semantics);
    return file -> values.texts(values.of(file));
  }

  DeltaSchema columns() {
    return columns;
  }

  DeltaProperties configuration() {
    return DeltaProperties.of(definition.metadata());
  }

  /** What its sources say of themselves. */
  String label() {
    return "delta " + snapshot.root();
  }

  TableFile dataFile(LoggedFile file, PartitionValues partitions) {
    String path = file.path(snapshot.root());
    DataFile data =
        file.body().has("size")
            ? DataFile.logged(
                path, file.size(), file.body().number("modificationTime", 0) * 1_000_000)
            : DataFile.of(path);
    return new TableFile(
        data,
        LoggedStatistics.rows(file),
        partitions.of(file),
        new LoggedStatistics(file, columns),
        DeletionVector.of(file, snapshot.root()));
  }

  private static String operationOf(TableChange change) {
    if (change instanceof TableChange.SetProperty set) {
      return set.value() == null ? "UNSET TBLPROPERTIES" : "SET TBLPROPERTIES";
    }
    return Map.<Class<?>, String>of(
            TableChange.AddColumn.class,
            "ADD COLUMNS",
            TableChange.DropColumn.class,
            "DROP COLUMNS",
            TableChange.RenameColumn.class,
            "RENAME COLUMN",
            TableChange.AddConstraint.class,
            "ADD CONSTRAINT",
            TableChange.DropConstraint.class,
            "DROP CONSTRAINT",
            TableChange.SetClustering.class,
            "CLUSTER BY",
            TableChange.SetComment.class,
            "SET TBLPROPERTIES")
        .getOrDefault(change.getClass(), "CHANGE COLUMN");
  }
}
