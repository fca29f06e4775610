package dev.glint.delta.command;

import dev.glint.core.fs.Locations;
import dev.glint.delta.log.CommitTimes;
import dev.glint.delta.log.DeltaLog;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.delta.log.ProtocolRules;
import dev.glint.delta.log.Snapshot;
import dev.glint.delta.table.DeltaTable;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.sql.types.BooleanType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import dev.glint.types.Micros;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DESCRIBE HISTORY and DESCRIBE DETAIL, with Spark's columns. */
final class DeltaDescriptions {
  static final StructType HISTORY =
      StructType.fromDDL(
          """
    version BIGINT, timestamp TIMESTAMP, userId STRING, userName STRING, operation STRING,
    operationParameters MAP<STRING, STRING>, job STRUCT<jobId: STRING, jobName: STRING,
    jobRunId: STRING, runId: STRING, jobOwnerId: STRING, triggerType: STRING>,
    notebook STRUCT<notebookId: STRING>, clusterId STRING, readVersion BIGINT,
    isolationLevel STRING, isBlindAppend BOOLEAN, operationMetrics MAP<STRING, STRING>,
    userMetadata STRING, engineInfo STRING""");
  static final StructType DETAIL =
      StructType.fromDDL(
          """
    format STRING, id STRING, name STRING, description STRING, location STRING,
    createdAt TIMESTAMP, lastModified TIMESTAMP, partitionColumns ARRAY<STRING>,
    clusteringColumns ARRAY<STRING>, numFiles BIGINT, sizeInBytes BIGINT,
    properties MAP<STRING, STRING>, minReaderVersion INT, minWriterVersion INT,
    tableFeatures ARRAY<STRING>""");

  private DeltaDescriptions() {}

  /** The newest commit first. */
  static List<List<@Nullable Object>> history(Invocation request) {
    Snapshot snapshot = request.table().snapshot();
    CommitTimes times = new CommitTimes(snapshot);
    long limit =
        request.value("limit", DataTypes.IntegerType) instanceof Integer stated
            ? stated
            : Integer.MAX_VALUE;
    long version = Math.max(times.oldestCommit(), snapshot.version() - limit + 1);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (List<LogObject> actions :
        new DeltaLog(snapshot.root()).read(version, snapshot.version())) {
      LogObject info =
          Snapshot.first(actions, "commitInfo")
              .with(
                  "version", version, "timestamp", times.of(version, actions) * Micros.MILLISECOND);
      rows.add(row(info, HISTORY));
      version++;
    }
    Collections.reverse(rows);
    return rows;
  }

  static List<List<@Nullable Object>> detail(Invocation request, ObjectName name) {
    DeltaTable table = request.table();
    Snapshot snapshot = table.snapshot();
    Clustering clustering = table.description().clustering();
    return List.of(
        Arrays.asList(
            "delta",
            snapshot.metadata().text("id"),
            ObjectName.isPath(name.name()) ? null : String.join(".", name.parts()),
            table.comment(),
            Locations.toUri(snapshot.root()),
            snapshot.metadata().number("createdTime", 0) * Micros.MILLISECOND,
            new CommitTimes(snapshot).of(snapshot.version()) * Micros.MILLISECOND,
            table.description().partitionedBy(),
            clustering == null ? List.of() : clustering.columns(),
            (long) snapshot.files().size(),
            snapshot.files().values().stream().mapToLong(LoggedFile::size).sum(),
            pairs(request.session().redaction().pairs(snapshot.properties().all())),
            (int) snapshot.protocol().number("minReaderVersion", 1),
            (int) snapshot.protocol().number("minWriterVersion", 1),
            ProtocolRules.features(snapshot.protocol())));
  }

  /** A commit's information has no fixed form, so a member of another type is NULL. */
  private static List<@Nullable Object> row(LogObject object, StructType columns) {
    List<@Nullable Object> row = new ArrayList<>();
    for (StructField column : columns) {
      Object value = object.get(column.name());
      DataType type = column.dataType();
      if (value instanceof Map<?, ?> && Kind.of(type).isNested()) {
        LogObject inner = object.object(column.name());
        row.add(type instanceof StructType struct ? row(inner, struct) : pairs(inner.asTexts()));
      } else {
        boolean fits =
            type instanceof StringType
                ? value instanceof String
                : type instanceof BooleanType
                    ? value instanceof Boolean
                    : value instanceof Long && !Kind.of(type).isNested();
        row.add(fits ? value : null);
      }
    }
    return row;
  }

  private static MapValue pairs(Map<String, String> texts) {
    return new MapValue(new ArrayList<>(texts.keySet()), new ArrayList<>(texts.values()));
  }
}
