package dev.glint.delta.table;

import dev.glint.delta.log.CommitTimes;
import dev.glint.delta.log.DeletionVector;
import dev.glint.delta.log.DeltaFeatures;
import dev.glint.delta.log.DeltaLog;
import dev.glint.delta.log.DeltaProperties;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.delta.log.Snapshot;
import dev.glint.error.DeltaErrors;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.ConcatenatedSource;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.ColumnBounds;
import dev.glint.formats.output.WriteMode;
import dev.glint.formats.parquet.metadata.FooterCache;
import dev.glint.formats.table.DataFileLayout;
import dev.glint.formats.table.DeletedRows;
import dev.glint.formats.table.TableFile;
import dev.glint.formats.table.TableFileSource;
import dev.glint.session.run.Schemas;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a range of commits inserted, updated and deleted. A commit without change data
 * gives the rows of the files that it added and removed.
 *
 * @param table the range's last version, whose columns the rows have
 */
record ChangeFeed(TableAddress address, DeltaTable table, long from, CommitTimes times)
    implements Table {
  static final StructType COLUMNS =
      new StructType()
          .add("_change_type", DataTypes.StringType)
          .add("_commit_version", DataTypes.LongType)
          .add("_commit_timestamp", DataTypes.TimestampType);

  /** Every row of a file but those that one deletion vector has and another lacks. */
  private record AllBut(DeletionVector within, @Nullable DeletedRows outside, long rows)
      implements DeletedRows {
    @Override
    public long count() {
      return Math.max(0, rows - within.count());
    }

    @Override
    public BitSet load() throws IOException {
      BitSet wanted = within.load();
      if (outside != null) {
        wanted.andNot(outside.load());
      }
      wanted.flip(0, Math.toIntExact(rows));
      return wanted;
    }
  }

  static ChangeFeed open(TableAddress address, Snapshot latest, Semantics semantics) {
    Options options = new Options(address.options());
    CommitTimes times = new CommitTimes(latest);
    long from = DeltaOptions.version(options, "startingVersion");
    long to = DeltaOptions.version(options, "endingVersion");
    Long since = DeltaOptions.time(options, "startingTimestamp", semantics);
    Long until = DeltaOptions.time(options, "endingTimestamp", semantics);
    if ((from < 0) == (since == null) || (to >= 0 && until != null)) {
      throw DeltaErrors.invalidChangeRange(
          "needs one start and at most one end, each a version or a timestamp");
    }
    from = since == null ? from : times.versionSince(since);
    to =
        until != null
            ? times.versionAt(until, true)
            : to < 0 ? latest.version() : Math.min(to, latest.version());
    if (from > to) {
      throw DeltaErrors.invalidChangeRange(
          "cannot start at version " + from + " and end at version " + to);
    }
    return new ChangeFeed(
        address,
        DeltaTable.of(
            address, to == latest.version() ? latest : new DeltaLog(latest.root()).at(to)),
        from,
        times);
  }

  @Override
  public String id() {
    return address.toString();
  }

  @Override
  public TableDescription description() {
    return new TableDescription(
        address.name(),
        withFeedColumns(table.schema()),
        Map.of(),
        "delta",
        Map.of(),
        List.of(),
        address.location(),
        null,
        Map.of());
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public RowSink write(WriteMode mode, Map<String, String> options, Semantics semantics) {
    throw DeltaErrors.notPossible(address.location(), "writing to its change feed");
  }

  @Override
  public Source scan(Semantics semantics) {
    DeltaLog log = new DeltaLog(address.location());
    Snapshot first = log.at(from);
    DeltaFeatures.checkReadable(log.root(), first.protocol());
    DeltaFeatures.checkReadable(log.root(), table.snapshot().protocol());
    checkRecorded(first.metadata(), from);
    PartitionValues partitions = new PartitionValues(table.columns(), semantics);
    List<TableFile> recorded = new ArrayList<>();
    List<TableFile> derived = new ArrayList<>();
    long version = from;
    for (List<LogObject> actions : log.read(from, table.snapshot().version())) {
      LogObject metadata = Snapshot.first(actions, "metaData");
      if (!metadata.members().isEmpty()) {
        checkRecorded(metadata, version);
      }
      List<Object> commit = List.of(version, times.of(version, actions) * Micros.MILLISECOND);
      List<LoggedFile> changes = Snapshot.filesOf(actions, "cdc");
      changes.forEach(
          file -> recorded.add(labelled(table.dataFile(file, partitions), commit, null, null)));
      if (changes.isEmpty() && !isIdleMerge(Snapshot.first(actions, "commitInfo"))) {
        derive(actions, commit, partitions, derived);
      }
      version++;
    }
    List<ConcatenatedSource.Part> parts =
        new ArrayList<>(List.of(part(recorded, false, semantics)));
    // One scan reads a file once, and a file may be in several commits.
    List<List<TableFile>> rounds = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    for (TableFile file : derived) {
      int round = seen.merge(file.file().path(), 1, Integer::sum);
      if (round > rounds.size()) {
        rounds.add(new ArrayList<>());
      }
      rounds.get(round - 1).add(file);
    }
    rounds.forEach(files -> parts.add(part(files, true, semantics)));
    return new ConcatenatedSource(withFeedColumns(table.columns().scanned()), parts);
  }

  private void checkRecorded(LogObject metadata, long version) {
    if (!DeltaProperties.of(metadata).isOn(DeltaProperties.CHANGE_FEED)) {
      throw DeltaErrors.noChangeData(address.location(), version);
    }
    DeltaSchema then = DeltaSchema.of(metadata);
    DeltaSchema now = table.columns();
    boolean kept =
        then.stored().toList().stream()
            .allMatch(field -> Schemas.indexOf(now.stored(), field.name(), false) >= 0);
    if (!kept || !keyNames(then).equals(keyNames(now))) {
      throw DeltaErrors.invalidChangeRange(
          "cannot include version " + version + ", whose columns the end of its range lacks");
    }
  }

  private static List<String> keyNames(DeltaSchema schema) {
    return schema.keys().stream().map(key -> schema.stored().apply(key).name()).toList();
  }

  /** Spark's MERGE may rewrite files in which no row changes, and then records nothing. */
  private static boolean isIdleMerge(LogObject info) {
    LogObject metrics = info.object("operationMetrics");
    return Objects.equals(info.get("operation"), "MERGE")
        && Stream.of("Inserted", "Updated", "Deleted")
            .allMatch(kind -> Objects.equals(metrics.get("numTargetRows" + kind), "0"));
  }

  private void derive(
      List<LogObject> actions,
      List<Object> commit,
      PartitionValues partitions,
      List<TableFile> into) {
    Map<String, TableFile> removed = new LinkedHashMap<>();
    for (LoggedFile file : Snapshot.filesOf(actions, "remove")) {
      if (file.changesData()) {
        removed.put(file.path(address.location()), table.dataFile(file, partitions));
      }
    }
    for (LoggedFile file :
        Snapshot.filesOf(actions, "add").stream().filter(LoggedFile::changesData).toList()) {
      TableFile added = table.dataFile(file, partitions);
      TableFile before = removed.remove(added.file().path());
      if (before == null) {
        into.add(labelled(added, commit, "insert", added.deleted()));
        continue;
      }
      long rows = added.rows() >= 0 ? added.rows() : FooterCache.of(added.file()).rows();
      if (added.deleted() instanceof DeletionVector now) {
        into.add(labelled(added, commit, "delete", new AllBut(now, before.deleted(), rows)));
      }
      if (before.deleted() instanceof DeletionVector then) {
        into.add(labelled(added, commit, "insert", new AllBut(then, added.deleted(), rows)));
      }
    }
    removed.values().forEach(file -> into.add(labelled(file, commit, "delete", file.deleted())));
  }

  /** Bounds may leave out a file's deleted rows, which are the ones that a feed can want. */
  private static TableFile labelled(
      TableFile file, List<Object> commit, @Nullable String kind, @Nullable DeletedRows deleted) {
    List<@Nullable Object> constants = new ArrayList<>(file.constants());
    constants.addAll(commit);
    if (kind != null) {
      constants.add(kind);
    }
    return new TableFile(
        file.file(),
        file.rows(),
        constants,
        deleted == null ? file.bounds() : column -> ColumnBounds.UNKNOWN,
        deleted);
  }

  private ConcatenatedSource.Part part(
      List<TableFile> files, boolean kindIsConstant, Semantics semantics) {
    DeltaSchema columns = table.columns();
    int width = columns.stored().size();
    List<Integer> constants = new ArrayList<>(columns.keys());
    constants.addAll(
        kindIsConstant ? List.of(width + 1, width + 2, width) : List.of(width + 1, width + 2));
    StructType schema = withFeedColumns(columns.scanned());
    Source rows =
        new TableFileSource(
            DataFileLayout.ofParquet(
                "changes of " + table.label(),
                schema,
                withFeedColumns(columns.stored()),
                constants,
                semantics),
            files);
    return new ConcatenatedSource.Part(
        rows,
        IntStream.range(0, schema.size())
            .<Expression>mapToObj(i -> new ColumnRef(i, schema.apply(i).dataType()))
            .toList());
  }

  private static StructType withFeedColumns(StructType schema) {
    return Schemas.of(Stream.concat(schema.toList().stream(), COLUMNS.toList().stream()).toList());
  }
}
