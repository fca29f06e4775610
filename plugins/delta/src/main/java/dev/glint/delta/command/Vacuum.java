package dev.glint.delta.command;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.delta.log.CommitTimes;
import dev.glint.delta.log.DeletionVector;
import dev.glint.delta.log.DeltaLog;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.delta.log.Snapshot;
import dev.glint.error.DeltaErrors;
import dev.glint.error.FileErrors;
import dev.glint.error.OutputErrors;
import dev.glint.execution.text.Options;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** VACUUM: deletes the files that no version within the retention needs. */
final class Vacuum {
  static final StructType COLUMNS = new StructType().add("path", DataTypes.StringType);
  private static final String CHECK = "spark.databricks.delta.retentionDurationCheck.enabled";
  private static final double HOUR = 3_600_000;

  private final Invocation request;
  private final Snapshot snapshot;
  private final long expired;
  private final Set<String> needed = new HashSet<>();

  /**
   * Of the needed files that the log has by an absolute path, which may spell the folder otherwise.
   */
  private final Set<String> neededNames = new HashSet<>();

  private final List<String> files = new ArrayList<>();
  private final List<String> folders = new ArrayList<>();

  Vacuum(Invocation request) {
    this.request = request;
    this.snapshot = request.writableTable().snapshot();
    long usual = snapshot.properties().fileRetention();
    double retention =
        request.value("hours", DataTypes.DoubleType) instanceof Double hours ? hours * HOUR : usual;
    if (!(retention >= 0)) {
      throw FileErrors.invalidOption(
          "RETAIN", String.valueOf(retention / HOUR), "at least 0 hours");
    } else if (retention < usual
        && new Options(request.session().settings().all()).flag(CHECK, true)) {
      throw DeltaErrors.retentionTooShort(usual / HOUR, CHECK);
    }
    this.expired = System.currentTimeMillis() - (long) retention;
    if (retention > usual) {
      keepRemovedInLog();
    }
  }

  /** The paths of a file and of its deletion vector. */
  static Stream<String> pathsOf(LoggedFile file, String root) {
    DeletionVector vector = DeletionVector.of(file, root);
    return vector == null || vector.inline()
        ? Stream.of(file.path(root))
        : Stream.of(file.path(root), vector.place());
  }

  /** Gives the table's path; or in a dry run, what would be deleted. */
  List<List<@Nullable Object>> run() {
    snapshot.files().values().forEach(this::keep);
    snapshot.tombstones().values().forEach(this::keepIfRecent);
    try {
      search(snapshot.root());
      if (request.argument("dry") != null) {
        return files.stream().sorted().map(Vacuum::row).toList();
      }
      FileSystem store = FileSystems.of(snapshot.root());
      store.deleteAll(files);
      for (String folder : folders) {
        store.delete(folder);
      }
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(snapshot.root(), e);
    }
    return List.of(row(snapshot.root()));
  }

  /** A checkpoint forgets what was removed before the table's own retention. */
  private void keepRemovedInLog() {
    for (List<LogObject> actions :
        new DeltaLog(snapshot.root())
            .read(new CommitTimes(snapshot).oldestCommit(), snapshot.version())) {
      Snapshot.filesOf(actions, "remove").forEach(this::keepIfRecent);
    }
  }

  private void keepIfRecent(LoggedFile removed) {
    if (removed.body().number("deletionTimestamp", 0) > expired) {
      keep(removed);
    }
  }

  private void keep(LoggedFile file) {
    pathsOf(file, snapshot.root())
        .forEach(
            path -> {
              needed.add(path);
              String relative = Locations.relative(snapshot.root(), path);
              if (relative == null
                  || !Locations.staysInside(relative)
                  || relative.startsWith("./")
                  || relative.contains("/./")
                  || relative.contains("//")) {
                neededNames.add(Locations.name(path));
              }
            });
  }

  /** Hidden entries, links and the folders of other tables are left alone. */
  private void search(String folder) throws IOException {
    List<FileStatus> entries = FileSystems.list(folder, name -> true);
    if (!folder.equals(snapshot.root())
        && entries.stream().anyMatch(entry -> entry.name().equals("_delta_log"))) {
      return;
    }
    for (FileStatus entry : entries) {
      String name = entry.name();
      boolean hidden =
          name.startsWith(".")
              || (name.startsWith("_")
                  && !name.equals("_change_data")
                  && !(entry.isFolder() && name.contains("=")));
      boolean old = entry.modified() / 1_000_000 <= expired;
      if (hidden || entry.link()) {
        continue;
      }
      if (entry.isFolder()) {
        search(entry.path());
        if (old && FileSystems.of(folder).hasAtomicRename()) {
          folders.add(entry.path());
        }
      } else if (old && !needed.contains(entry.path()) && !neededNames.contains(name)) {
        files.add(entry.path());
      }
    }
  }

  private static List<@Nullable Object> row(String path) {
    return Collections.singletonList(Locations.toUri(path));
  }
}
