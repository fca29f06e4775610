package dev.glint.iceberg;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.text.Options;
import dev.glint.formats.output.PartFiles;
import dev.glint.formats.table.TableFile;
import dev.glint.session.state.SessionState;
import dev.glint.session.statement.InsertStatements;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.iceberg.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * The procedure {@code rewrite_data_files}: merges a partition's small files, and drops deleted
 * rows.
 */
final class IcebergCompaction {
  private static final String MIN_FILES = "min-input-files";
  private static final String ALL = "rewrite-all";

  /**
   * As in Spark: below this share of the target a file is small, and above this one mostly deleted.
   */
  private static final double SMALL_SHARE = 0.75;

  private static final double DELETED_SHARE = 0.3;

  private IcebergCompaction() {}

  /** Gives the row of the result. */
  static List<@Nullable Object> run(IcebergTable table, Options options, SessionState session) {
    options.checkKnown("rewrite_data_files", List.of(MIN_FILES, ALL, PartFiles.TARGET_BYTES));
    long target = table.maintain(live -> IcebergSink.targetBytes(live, options));
    SnapshotFiles snapshot = table.files();
    List<TableFile> chosen =
        options.flag(ALL, false)
            ? snapshot.files()
            : choose(snapshot, target, options.number(MIN_FILES, 5, 1, Integer.MAX_VALUE));
    if (chosen.isEmpty()) {
      return List.of(0, 0, 0L, 0);
    }

    List<DataFile> replaced =
        chosen.stream().map(file -> snapshot.entry(file.file()).file()).toList();
    long bytes = replaced.stream().mapToLong(DataFile::fileSizeInBytes).sum();
    // Each entry writes files of its own, so there are no more entries than files are wanted.
    Relation rows = new Relation.Resolved(ResolvedQuery.scan(snapshot.scan(chosen, domains -> {})));
    if (table.description().partitionFields().isEmpty()) {
      rows = new Relation.Repartition(rows, Math.toIntExact(bytes / target + 1), List.of(), false);
    }
    IcebergSink sink =
        table
            .writes(
                Map.of(
                    PartFiles.TARGET_BYTES,
                    Long.toString(target),
                    IcebergSink.DISTRIBUTION,
                    "hash"))
            .rewrite(replaced);
    new InsertStatements(session).write(session.analyze(rows), sink);
    return List.of(replaced.size(), sink.files().size(), bytes, 0);
  }

  private static List<TableFile> choose(SnapshotFiles snapshot, long target, long minFiles) {
    Map<String, List<TableFile>> partitions = new LinkedHashMap<>();
    for (TableFile file : snapshot.files()) {
      if (file.file().size() < target * SMALL_SHARE || hasManyDeletes(file)) {
        LiveFile entry = snapshot.entry(file.file());
        partitions
            .computeIfAbsent(
                entry.spec().specId()
                    + "/"
                    + entry.spec().partitionToPath(entry.file().partition()),
                key -> new ArrayList<>())
            .add(file);
      }
    }
    return partitions.values().stream()
        .filter(
            files ->
                files.size() >= Math.max(2, minFiles)
                    || files.stream().anyMatch(IcebergCompaction::hasManyDeletes))
        .flatMap(List::stream)
        .toList();
  }

  private static boolean hasManyDeletes(TableFile file) {
    return file.deleted() != null && file.deleted().count() >= file.rows() * DELETED_SHARE;
  }
}
