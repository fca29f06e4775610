package dev.glint.iceberg;

import dev.glint.error.IcebergErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.iceberg.DeleteFile;
import org.apache.iceberg.ExpireSnapshots;
import org.apache.iceberg.FileContent;
import org.apache.iceberg.ManageSnapshots;
import org.apache.iceberg.ManifestContent;
import org.apache.iceberg.ManifestFile;
import org.apache.iceberg.ManifestFiles;
import org.apache.iceberg.ManifestReader;
import org.apache.iceberg.Snapshot;
import org.apache.iceberg.Table;
import org.jspecify.annotations.Nullable;

/** The procedures that move a table between its snapshots, or remove old ones. */
final class SnapshotProcedures {
  private SnapshotProcedures() {}

  /** Gives the row of the result. */
  static List<@Nullable Object> run(Table table, String name, CallArguments arguments) {
    if (name.equals("expire_snapshots")) {
      return expire(table, arguments);
    } else if (name.equals("fast_forward")) {
      String branch = arguments.text("branch");
      Long before = id(table.snapshot(branch));
      table.manageSnapshots().fastForwardBranch(branch, arguments.text("to")).commit();
      return Arrays.asList(branch, before, id(table.snapshot(branch)));
    }

    Long first = id(table.currentSnapshot());
    ManageSnapshots change = table.manageSnapshots();
    switch (name) {
      case "rollback_to_snapshot" -> change.rollbackTo(arguments.number("snapshot_id"));
      case "rollback_to_timestamp" -> change.rollbackToTime(arguments.millis("timestamp"));
      case "cherrypick_snapshot" -> {
        first = arguments.number("snapshot_id");
        change.cherrypick(first);
      }
      default -> {
        Long id =
            arguments.has("ref")
                ? id(table.snapshot(arguments.text("ref")))
                : Long.valueOf(arguments.number("snapshot_id"));
        if (id == null) {
          throw IcebergErrors.noSnapshot(table.name(), arguments.text("ref"));
        }
        change.setCurrentSnapshot(id);
      }
    }
    change.commit();
    return Arrays.asList(first, id(table.currentSnapshot()));
  }

  private static List<@Nullable Object> expire(Table table, CallArguments arguments) {
    ExpireSnapshots expiry = table.expireSnapshots();
    if (arguments.has("older_than")) {
      expiry.expireOlderThan(arguments.millis("older_than"));
    }
    if (arguments.has("retain_last")) {
      expiry.retainLast(Math.toIntExact(arguments.number("retain_last")));
    }
    Map<String, Counted> kinds = kinds(table);
    long[] counts = new long[Counted.values().length];
    expiry
        .deleteWith(
            location -> {
              table.io().deleteFile(location);
              synchronized (counts) {
                counts[
                    List.of(Counted.values())
                        .indexOf(kinds.getOrDefault(location, Counted.DATA))]++;
              }
            })
        .commit();
    return Arrays.stream(counts).<@Nullable Object>mapToObj(count -> count).toList();
  }

  /** The kinds of file, in the order of the result's columns. */
  private enum Counted {
    DATA,
    POSITION_DELETES,
    EQUALITY_DELETES,
    MANIFEST,
    MANIFEST_LIST,
    STATISTICS
  }

  /** Of all files but the data files. */
  private static Map<String, Counted> kinds(Table table) {
    Map<String, Counted> kinds = new HashMap<>();
    table.statisticsFiles().forEach(file -> kinds.put(file.path(), Counted.STATISTICS));
    table.partitionStatisticsFiles().forEach(file -> kinds.put(file.path(), Counted.STATISTICS));
    for (Snapshot snapshot : table.snapshots()) {
      kinds.put(snapshot.manifestListLocation(), Counted.MANIFEST_LIST);
      for (ManifestFile manifest : snapshot.allManifests(table.io())) {
        if (kinds.put(manifest.path(), Counted.MANIFEST) == null
            && manifest.content() == ManifestContent.DELETES) {
          try (ManifestReader<DeleteFile> files =
              ManifestFiles.readDeleteManifest(manifest, table.io(), table.specs())) {
            files.forEach(
                file ->
                    kinds.put(
                        file.location(),
                        file.content() == FileContent.EQUALITY_DELETES
                            ? Counted.EQUALITY_DELETES
                            : Counted.POSITION_DELETES));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      }
    }
    return kinds;
  }

  private static @Nullable Long id(@Nullable Snapshot snapshot) {
    return snapshot == null ? null : snapshot.snapshotId();
  }
}
