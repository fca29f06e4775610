package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.ParallelIo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.DataFile;
import org.apache.iceberg.FileScanTask;
import org.apache.iceberg.ManifestContent;
import org.apache.iceberg.ManifestFile;
import org.apache.iceberg.ManifestFiles;
import org.apache.iceberg.ManifestReader;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.io.CloseableIterable;
import org.jspecify.annotations.Nullable;

/** Lists data files: oldest first, in an order that does not depend on threads. */
final class Manifests {
  private static final int MAX_KEPT = 4096;

  /** A snapshot shares most of its manifests with the one before. */
  private static final RecentValues<List<?>, List<DataFile>> READ = new RecentValues<>(MAX_KEPT);

  private Manifests() {}

  /**
   * A snapshot's manifests, if each can be read by itself. Otherwise null, and it takes the
   * library's {@link #scan} to match deletes to files, to find what was appended, or to read
   * partitions under an older schema.
   */
  static @Nullable List<ManifestFile> independent(BaseTable table, SnapshotChoice choice) {
    if (choice.snapshot() == null
        || Objects.equals(choice.after(), choice.snapshot().snapshotId())) {
      return List.of();
    } else if (choice.after() != null || choice.schema().schemaId() != table.schema().schemaId()) {
      return null;
    }
    List<ManifestFile> live =
        choice.snapshot().allManifests(table.io()).stream()
            .filter(manifest -> manifest.hasAddedFiles() || manifest.hasExistingFiles())
            .toList();
    return live.stream().allMatch(manifest -> manifest.content() == ManifestContent.DATA)
        ? live
        : null;
  }

  /** The files of some {@link #independent} manifests. */
  static List<LiveFile> read(BaseTable table, List<ManifestFile> manifests) {
    List<List<DataFile>> contents =
        ParallelIo.<ManifestFile, List<DataFile>, RuntimeException>map(
            ((IcebergFileIo) table.io()).path(table.location()),
            manifests,
            manifest -> filesOf(table, manifest));
    List<LiveFile> files = new ArrayList<>();
    for (int i = 0; i < manifests.size(); i++) {
      PartitionSpec spec = specOf(table, manifests.get(i));
      contents.get(i).forEach(file -> files.add(new LiveFile(file, spec, List.of())));
    }
    return sorted(files);
  }

  static List<LiveFile> scan(BaseTable table, SnapshotChoice choice) {
    List<LiveFile> files = new ArrayList<>();
    long id = requireNonNull(choice.snapshot()).snapshotId();
    try (CloseableIterable<FileScanTask> tasks =
        choice.after() != null
            ? table
                .newIncrementalAppendScan()
                .fromSnapshotExclusive(choice.after())
                .toSnapshot(id)
                .includeColumnStats()
                .planFiles()
            : table.newScan().useSnapshot(id).includeColumnStats().planFiles()) {
      tasks.forEach(task -> files.add(new LiveFile(task.file(), task.spec(), task.deletes())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sorted(files);
  }

  private static List<DataFile> filesOf(BaseTable table, ManifestFile manifest) {
    IcebergFileIo io = (IcebergFileIo) table.io();
    return READ.get(
        List.of(
            io.path(manifest.path()),
            io.storage(),
            manifest.length(),
            manifest.sequenceNumber(),
            specOf(table, manifest).partitionType()),
        () ->
            IcebergFileIo.unchecked(
                () -> {
                  List<DataFile> files = new ArrayList<>();
                  try (ManifestReader<DataFile> reader =
                      ManifestFiles.read(manifest, io, table.specs())) {
                    reader.forEach(files::add);
                  }
                  return files;
                }));
  }

  private static PartitionSpec specOf(BaseTable table, ManifestFile manifest) {
    return requireNonNull(
        table.specs().get(manifest.partitionSpecId()), "A manifest has an unknown partitioning");
  }

  private static List<LiveFile> sorted(List<LiveFile> files) {
    files.sort(
        Comparator.<LiveFile>comparingLong(
                entry -> Objects.requireNonNullElse(entry.file().dataSequenceNumber(), 0L))
            .thenComparing(entry -> entry.file().location()));
    return files;
  }
}
