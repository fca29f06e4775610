package dev.glint.delta.command;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.delta.log.CommitTimes;
import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.DeltaLog;
import dev.glint.delta.log.DeltaProperties;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.delta.log.ProtocolRules;
import dev.glint.delta.log.Snapshot;
import dev.glint.delta.table.DeltaTable;
import dev.glint.error.DeltaErrors;
import dev.glint.error.FileErrors;
import dev.glint.spi.FileStatus;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.AsOf;
import dev.glint.types.Micros;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** RESTORE: a new version with the files and the definition of an earlier one. */
final class Restore {
  static final StructType COLUMNS =
      StructType.fromDDL(
          """
    table_size_after_restore BIGINT, num_of_files_after_restore BIGINT, num_removed_files BIGINT,
    num_restored_files BIGINT, removed_files_size BIGINT, restored_files_size BIGINT""");

  private Restore() {}

  static List<List<@Nullable Object>> run(Invocation request) {
    DeltaTable table = request.writableTable();
    Snapshot now = table.snapshot();
    long version =
        request.value(AsOf.TIMESTAMP, DataTypes.TimestampType) instanceof Long micros
            ? new CommitTimes(now).versionAt(Math.floorDiv(micros, Micros.MILLISECOND), true)
            : (Long) requireNonNull(request.value(AsOf.VERSION, DataTypes.LongType));
    Snapshot then = new DeltaLog(now.root()).at(version);
    // A feature that has been dropped since would be needed again.
    List<String> dropped = new ArrayList<>(then.protocol().texts("readerFeatures"));
    dropped.removeAll(ProtocolRules.features(now.protocol()));
    if (!dropped.isEmpty()) {
      throw DeltaErrors.notPossible(
          now.root(), "restoring a version that needs " + String.join(", ", dropped));
    }
    List<LoggedFile> restored = onlyIn(then, now);
    List<LoggedFile> removed = onlyIn(now, then);
    checkPresent(restored, then);
    DeltaCommit commit =
        table
            .begin("RESTORE", LogObject.of("version", version))
            .define(now.protocol(), metadata(now, then))
            .reads(file -> true)
            .remove(removed, true)
            .add(
                restored.stream()
                    .map(file -> new LoggedFile(file.body().with("dataChange", true)))
                    .toList())
            .metrics(
                LogObject.of(
                    "numRestoredFiles", restored.size(), "numRemovedFiles", removed.size()));
    String clustering = "delta.clustering";
    if (!Objects.equals(now.domains().get(clustering), then.domains().get(clustering))) {
      commit.action(
          "domainMetadata",
          then.domains().containsKey(clustering)
              ? requireNonNull(then.domains().get(clustering))
              : requireNonNull(now.domains().get(clustering)).with("removed", true));
    }
    commit.commit();
    return List.of(
        Arrays.asList(
            bytes(then.files().values()),
            (long) then.files().size(),
            (long) removed.size(),
            (long) restored.size(),
            bytes(removed),
            bytes(restored)));
  }

  /** The ids that have been given out, and the times of later commits, stay as they are. */
  private static LogObject metadata(Snapshot now, Snapshot then) {
    LogObject configuration = then.metadata().object("configuration");
    for (String key :
        List.of(
            DeltaProperties.MAX_COLUMN_ID,
            DeltaProperties.COMMIT_TIMES,
            DeltaProperties.COMMIT_TIMES_VERSION,
            DeltaProperties.COMMIT_TIMES_START)) {
      configuration = configuration.with(key, now.properties().all().get(key));
    }
    return then.metadata().with("configuration", configuration);
  }

  private static List<LoggedFile> onlyIn(Snapshot one, Snapshot other) {
    return one.files().entrySet().stream()
        .filter(file -> !other.files().containsKey(file.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static void checkPresent(List<LoggedFile> files, Snapshot then) {
    List<String> paths =
        files.stream().flatMap(file -> Vacuum.pathsOf(file, then.root())).distinct().toList();
    try {
      Map<String, FileStatus> present = FileSystems.statuses(paths);
      for (String path : paths) {
        if (!present.containsKey(path)) {
          throw DeltaErrors.cannotRestore(then.version(), path);
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(then.root(), e);
    }
  }

  private static long bytes(Collection<LoggedFile> files) {
    return files.stream().mapToLong(LoggedFile::size).sum();
  }
}
