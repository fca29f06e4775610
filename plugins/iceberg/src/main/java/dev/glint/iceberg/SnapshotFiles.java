package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.IcebergErrors;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.table.DataFileLayout;
import dev.glint.formats.table.TableFile;
import dev.glint.formats.table.TableFileSource;
import dev.glint.types.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.FileScanTask;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.Schema;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.expressions.Evaluator;
import org.apache.iceberg.expressions.Expression;
import org.apache.iceberg.expressions.Projections;
import org.apache.iceberg.io.CloseableIterable;
import org.apache.iceberg.types.Types.NestedField;
import org.jspecify.annotations.Nullable;

/**
 * The data files of one snapshot, with their deletes and statistics. Its manifests are read once.
 */
final class SnapshotFiles {
  private static final RecentValues<List<?>, SnapshotFiles> PLANNED = new RecentValues<>();

  private final Schema schema;
  private final Map<String, FileScanTask> tasks = new HashMap<>();
  private final Map<Integer, PartitionSpec> specs = new HashMap<>();
  private final List<TableFile> files = new ArrayList<>();
  private final DataFileLayout layout;
  private final Source source;

  static SnapshotFiles of(BaseTable table, SnapshotChoice choice) {
    IcebergFileIo io = (IcebergFileIo) table.io();
    List<?> key =
        Arrays.asList(
            table.name(),
            table.operations().current().uuid(),
            io.path(table.location()),
            io.storage(),
            choice.snapshot(),
            choice.after(),
            choice.schema().asStruct(),
            table.properties().get(TableProperties.DEFAULT_NAME_MAPPING));
    return PLANNED.get(key, () -> new SnapshotFiles(table, choice, plan(table, choice)));
  }

  private SnapshotFiles(BaseTable table, SnapshotChoice choice, List<FileScanTask> planned) {
    IcebergFileIo io = (IcebergFileIo) table.io();
    this.schema = choice.schema();
    planned.forEach(task -> specs.put(task.spec().specId(), task.spec()));
    List<Integer> constants =
        IntStream.range(0, schema.columns().size())
            .filter(column -> !planned.isEmpty() && isConstant(schema.columns().get(column)))
            .boxed()
            .toList();
    FileShapes shapes = new FileShapes(table, schema);
    IcebergDeletes.Planner deletes = new IcebergDeletes.Planner(table);
    for (FileScanTask task : planned) {
      DataFile file = io.dataFile(task.file());
      if (task.file().keyMetadata() != null) {
        throw IcebergErrors.lacksFeature(table.name(), "read", "encryption");
      } else if (tasks.put(file.path(), task) != null) {
        throw IcebergErrors.lacksFeature(
            table.name(), "read", "a data file that is listed twice, " + file.path());
      }
      files.add(
          new TableFile(
              file,
              task.file().recordCount(),
              constants.stream()
                  .<@Nullable Object>map(
                      column -> FileShapes.partitionValue(task, schema.columns().get(column)))
                  .toList(),
              column -> FileMetrics.bounds(task.file(), schema.columns().get(column)),
              task.deletes().isEmpty() ? null : deletes.of(task, file)));
    }
    this.layout =
        new DataFileLayout(
            "iceberg " + io.path(table.location()),
            IcebergTypes.schema(schema.asStruct()),
            constants,
            chosen -> shapes.open(chosen, file -> task(file)));
    this.source = scan(files, domains -> {});
  }

  /** Oldest first, in an order that does not depend on the library's threads. */
  private static List<FileScanTask> plan(BaseTable table, SnapshotChoice choice) {
    List<FileScanTask> planned = new ArrayList<>();
    if (choice.snapshot() == null
        || Objects.equals(choice.after(), choice.snapshot().snapshotId())) {
      return planned;
    }
    long id = choice.snapshot().snapshotId();
    try (CloseableIterable<FileScanTask> tasks =
        choice.after() != null
            ? table
                .newIncrementalAppendScan()
                .fromSnapshotExclusive(choice.after())
                .toSnapshot(id)
                .includeColumnStats()
                .planFiles()
            : table.newScan().useSnapshot(id).includeColumnStats().planFiles()) {
      tasks.forEach(planned::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    planned.sort(
        Comparator.<FileScanTask>comparingLong(
                task -> Objects.requireNonNullElse(task.file().dataSequenceNumber(), 0L))
            .thenComparing(task -> task.file().location()));
    return planned;
  }

  /** The same object for as long as the snapshot is kept. */
  Source source() {
    return source;
  }

  List<TableFile> files() {
    return files;
  }

  FileScanTask task(DataFile file) {
    return requireNonNull(tasks.get(file.path()));
  }

  Source scan(List<TableFile> chosen, Consumer<List<Domain>> observer) {
    return new TableFileSource(layout, chosen, observer, this::pruner);
  }

  /** Whether every file has one value of a column. A partition does not tell 0.0 from -0.0. */
  boolean isConstant(NestedField column) {
    return !Kind.of(IcebergTypes.type(column.type())).isFloating()
        && specs.values().stream().allMatch(spec -> FileShapes.identityPosition(spec, column) >= 0);
  }

  /** Rules out files by their hidden partitions. */
  private Predicate<TableFile> pruner(List<Domain> domains) {
    Map<Integer, Evaluator> tests = new HashMap<>();
    for (PartitionSpec spec : specs.values()) {
      if (spec.isPartitioned() && !domains.isEmpty()) {
        Expression rows =
            DomainFilters.of(
                domains,
                schema,
                spec.schema(),
                id -> !spec.getFieldsBySourceId(id).isEmpty() && !isConstant(schema.findField(id)));
        if (rows.op() != Expression.Operation.TRUE) {
          tests.put(
              spec.specId(),
              new Evaluator(spec.partitionType(), Projections.inclusive(spec).project(rows)));
        }
      }
    }
    return file -> {
      FileScanTask task = task(file.file());
      Evaluator test = tests.get(task.spec().specId());
      return test == null || test.eval(task.file().partition());
    };
  }
}
