package dev.glint.delta.table;

import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.DeltaProperties;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.error.DeltaErrors;
import dev.glint.error.FileErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.table.TableFileSink;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.List;

/** Writes rows to new files of a table, and commits them with whatever a subclass adds. */
public abstract class DeltaSink extends TableFileSink {
  private static final int INDEXED_FIELDS = 32;

  final DeltaTable table;
  final PartitionValues partitions;
  private final Options options;
  private final StructType stored;

  protected DeltaSink(DeltaTable table, Options options, Semantics semantics) {
    this(
        table,
        table.snapshot().root(),
        table.columns().written(table.configuration()),
        options,
        semantics);
  }

  DeltaSink(
      DeltaTable table, String folder, StructType stored, Options options, Semantics semantics) {
    super(
        folder,
        stored,
        table.columns().keys().stream().map(key -> stored.apply(key).name()).toList(),
        options,
        semantics);
    this.table = table;
    this.partitions = new PartitionValues(table.columns(), semantics);
    this.options = options;
    this.stored = stored;
  }

  /** The commit, with all but the new files. */
  protected abstract DeltaCommit prepare(List<Source> read);

  /** False if the rows only move to other files. */
  protected boolean changesData() {
    return true;
  }

  @Override
  public String location() {
    return table.snapshot().root();
  }

  /** A write that its application has made before is left out. */
  @Override
  public boolean begin() {
    String application = options.get("txnAppId");
    if ((application == null) != (options.get("txnVersion") == null)) {
      throw FileErrors.invalidOption("txnAppId", "", "both txnAppId and txnVersion");
    }
    LogObject last = application == null ? null : table.snapshot().transactions().get(application);
    return last == null || last.number("version", -1) < DeltaOptions.version(options, "txnVersion");
  }

  @Override
  public long commit(List<Source> read) {
    long rows = files().stream().mapToLong(NewFile::rows).sum();
    DeltaCommit commit =
        prepare(read)
            .add(files().stream().map(this::addition).toList())
            .note(options.get("userMetadata"))
            .metrics(
                LogObject.of(
                    "numFiles",
                    files().size(),
                    "numOutputRows",
                    rows,
                    "numOutputBytes",
                    files().stream().mapToLong(file -> file.file().size()).sum()));
    if (options.get("txnAppId") != null) {
      commit.action(
          "txn",
          LogObject.of(
              "appId",
              options.get("txnAppId"),
              "version",
              DeltaOptions.version(options, "txnVersion"),
              "lastUpdated",
              System.currentTimeMillis()));
    }
    try {
      commit.commit();
    } finally {
      if (commit.mayBeLogged()) {
        keep();
      }
    }
    return rows;
  }

  void keep() {
    keepFiles();
  }

  /** The members that every action about a new file has. */
  final LogObject entry(NewFile file) {
    for (int key = 0; key < file.partition().size(); key++) {
      StructField column = table.schema().apply(table.columns().keys().get(key));
      if (!column.nullable()
          && partitions.text(file.partition().get(key), column.dataType()) == null) {
        throw DeltaErrors.emptyPartitionValue(column.name());
      }
    }
    return LogObject.of(
        "path",
        LoggedFile.uriOf(location(), file.file().path()),
        "partitionValues",
        partitions.texts(file.partition()),
        "size",
        file.file().size());
  }

  private LoggedFile addition(NewFile file) {
    DeltaProperties properties = table.configuration();
    long indexed = properties.number("delta.dataSkippingNumIndexedCols", INDEXED_FIELDS);
    boolean all =
        indexed < 0
            || properties.all().containsKey("delta.dataSkippingStatsColumns")
            || table.description().clustering() != null;
    return new LoggedFile(
        entry(file)
            .with(
                "modificationTime",
                file.file().modified() / 1_000_000,
                "dataChange",
                changesData(),
                "stats",
                LoggedStatistics.print(file, stored, all ? Long.MAX_VALUE : indexed)));
  }
}
