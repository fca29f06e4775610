package dev.glint.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.Commit;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.error.OutputErrors;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.Repartition;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.file.PartitionFolder;
import dev.glint.formats.listing.TableFormatDetector;
import dev.glint.formats.listing.TableListing;
import dev.glint.rdd.RDD;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import dev.glint.sql.types.DataType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a query's rows to a folder of files, or to one named file. A reader sees all of the write
 * or none of it. The query may read the path that it replaces.
 */
public final class FileSink implements RowSink {
  private final FileLayout layout;
  private final String location;
  private final WriteMode mode;
  private final boolean single;
  private @Nullable Commit commit;
  private List<PartFiles.Written> written = List.of();

  public FileSink(FileLayout layout, String location, WriteMode mode) {
    this.location = location;
    this.mode = mode;
    this.single = layout.options().flag("singleFile", false);
    this.layout = single ? SingleFileName.apply(layout, location) : layout;
    if (single
        && (!layout.partitionBy().isEmpty() || layout.options().get("maxRecordsPerFile") != null)) {
      throw OutputErrors.refused(location, "a single file has no partitions and no most records");
    }
  }

  @Override
  public String describe() {
    return mode.describe() + " " + layout.format().name() + " " + location + layout.describeKeys();
  }

  @Override
  public String location() {
    return location;
  }

  @Override
  public Plan arrange(Plan rows) {
    return single
        ? new Repartition(rows, new Repartition.ByKeys(List.of()), 0)
        : PartFiles.sortedBy(layout.keyColumns(), rows);
  }

  @Override
  public boolean begin() {
    try {
      commit = Commit.to(Locations.toPath(location));
      return accepts(commit.target(), commit.exists());
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(location, e);
    }
  }

  @Override
  public ScanHints hints() {
    return PartFiles.HINTS;
  }

  @Override
  public void write(Query query, RDD<Batch> rows, List<DataType> types) {
    written = PartFiles.write(query, rows, layout, requireNonNull(commit), location);
    for (PartFiles.Written file : written) {
      for (Object value : file.partition()) {
        if (value instanceof byte[] bytes
            && !Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8))) {
          throw OutputErrors.refused(
              location,
              "a folder's name cannot hold the bytes "
                  + HexFormat.of().formatHex(bytes)
                  + ", which are not UTF-8");
        }
      }
    }
  }

  @Override
  public long commit(List<Source> read) {
    Commit change = requireNonNull(commit);
    try {
      if (single) {
        if (!change.publishFile(written.get(0).draft(), mode.replaces())) {
          if (accepts(change.target(), true)) {
            throw OutputErrors.pathExists(location);
          }
          return 0;
        }
      } else if (change.publish(exists -> plan(change, exists, read))) {
        change.markSuccess();
      } else {
        return 0;
      }
      return written.stream().mapToLong(PartFiles.Written::rows).sum();
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(location, e);
    }
  }

  @Override
  public void close() {
    if (commit != null) {
      commit.close();
    }
  }

  private Commit.@Nullable Changes plan(Commit change, boolean exists, List<Source> read)
      throws IOException {
    if (!accepts(change.target(), exists)) {
      return null;
    }
    List<Commit.Addition> added =
        written.stream()
            .map(file -> new Commit.Addition(file.draft(), file.folder() + file.name()))
            .toList();
    if (!exists || !mode.replaces()) {
      return new Commit.Changes(added, List.of());
    }
    try (PartitionScope scope = new PartitionScope(layout, mode, written)) {
      List<String> removed = ReplacedFiles.find(change, scope, added, read);
      keepAccess(change.target(), added, removed);
      return new Commit.Changes(added, removed);
    }
  }

  /** A new file is open to those who could read the data that it replaces in its folder. */
  private static void keepAccess(String target, List<Commit.Addition> added, List<String> removed)
      throws IOException {
    FileSystem files = FileSystems.of(target);
    Map<String, String> models = new HashMap<>();
    for (String path : removed) {
      if (!TableListing.isHidden(Locations.name(path))) {
        models.put(folderOf(path), Locations.child(target, path));
      }
    }
    Set<String> filled =
        added.stream().map(file -> folderOf(file.path())).collect(Collectors.toSet());
    models.keySet().retainAll(filled);
    Map<String, FileStatus> present = FileSystems.statuses(List.copyOf(models.values()));
    for (Commit.Addition file : added) {
      String model = models.get(folderOf(file.path()));
      FileStatus status = model == null ? null : present.get(model);
      if (status != null && status.isFile()) {
        files.copyAccess(status.path(), file.draft());
      }
    }
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /**
   * Fails if the write is refused. It is asked before the rows are computed, and again to commit.
   */
  private boolean accepts(String target, boolean exists) throws IOException {
    FileSystem files = FileSystems.of(target);
    FileStatus present = exists ? files.status(target) : null;
    if (present != null && mode instanceof WriteMode.Ignore) {
      return false;
    } else if (present != null && mode instanceof WriteMode.Create) {
      throw OutputErrors.pathExists(location);
    }
    if (!single && (present == null || present.isFolder())) {
      TableFormatDetector.refuseAround(List.of(target));
    }
    if (present == null) {
      return true;
    }
    boolean whole =
        mode instanceof WriteMode.Overwrite overwrite && overwrite.partition().isEmpty();
    if (single && present.isFolder()) {
      throw OutputErrors.refused(
          location, "it is a folder, and a single file would replace all that is in it");
    } else if (!present.isFolder() && !present.isFile()) {
      throw OutputErrors.refused(location, "it is neither a file nor a folder");
    } else if (!whole && !present.isFolder()) {
      throw OutputErrors.refused(location, "it is a single file, which can only be overwritten");
    } else if (mode.replaces()
        && Locations.relative(files.resolve(target), Locations.toPathIgnoringDefault("."))
            != null) {
      throw OutputErrors.refused(location, "it holds the working directory");
    } else if (!whole) {
      checkKeys(keysOfSomeFile(target));
    }
    return true;
  }

  /** Files under other keys than those that are there would leave a folder that cannot be read. */
  private void checkKeys(@Nullable List<String> keys) {
    if (keys != null && mode instanceof WriteMode.Fill) {
      throw OutputErrors.locationNotEmpty(location);
    } else if (keys != null && !keys.toString().equalsIgnoreCase(layout.partitionBy().toString())) {
      throw OutputErrors.refused(
          location, "it is partitioned by " + keys + ", not by " + layout.partitionBy());
    }
  }

  /** The keys of the folders down to the first data file that is found; null if there is none. */
  private static @Nullable List<String> keysOfSomeFile(String folder) throws IOException {
    try (Stream<FileStatus> entries =
        FileSystems.of(folder).list(folder, name -> !TableListing.isHidden(name))) {
      for (Iterator<FileStatus> each = entries.iterator(); each.hasNext(); ) {
        FileStatus entry = each.next();
        List<String> keys = entry.isFolder() ? keysOfSomeFile(entry.path()) : new ArrayList<>();
        PartitionFolder own = entry.isFolder() ? PartitionFolder.parse(entry.name()) : null;
        if (keys != null) {
          if (own != null) {
            keys.add(0, own.key());
          }
          return keys;
        }
      }
      return null;
    }
  }
}
