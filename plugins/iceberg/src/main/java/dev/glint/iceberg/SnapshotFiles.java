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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.Schema;
import org.apache.iceberg.expressions.Evaluator;
import org.apache.iceberg.expressions.Expression;
import org.apache.iceberg.types.Types.NestedField;
import org.jspecify.annotations.Nullable;

/** Data files of one snapshot, with their deletes and statistics. */
final class SnapshotFiles {

  private final Schema schema;
  private final Map<String, LiveFile> entries = new HashMap<>();
  private final Map<Integer, PartitionSpec> specs = new HashMap<>();
  private final List<TableFile> files = new ArrayList<>();
  private final DataFileLayout layout;
  private final Source source;

  SnapshotFiles(BaseTable table, Schema schema, List<LiveFile> planned) {
    IcebergFileIo io = (IcebergFileIo) table.io();
    this.schema = schema;
    planned.forEach(entry -> specs.put(entry.spec().specId(), entry.spec()));
    List<Integer> constants =
        IntStream.range(0, schema.columns().size())
            .filter(column -> !planned.isEmpty() && isConstant(schema.columns().get(column)))
            .boxed()
            .toList();
    FileShapes shapes = new FileShapes(table, schema);
    IcebergDeletes.Planner deletes = new IcebergDeletes.Planner(table);
    for (LiveFile entry : planned) {
      DataFile file = io.dataFile(entry.file());
      if (entry.file().keyMetadata() != null) {
        throw IcebergErrors.lacksFeature(table.name(), "read", "encryption");
      } else if (entries.put(file.path(), entry) != null) {
        throw IcebergErrors.lacksFeature(
            table.name(), "read", "a data file that is listed twice, " + file.path());
      }
      files.add(
          new TableFile(
              file,
              entry.file().recordCount(),
              constants.stream()
                  .<@Nullable Object>map(
                      column -> FileShapes.partitionValue(entry, schema.columns().get(column)))
                  .toList(),
              column -> FileMetrics.bounds(entry.file(), schema.columns().get(column)),
              entry.deletes().isEmpty() ? null : deletes.of(entry, file)));
    }
    this.layout =
        new DataFileLayout(
            SnapshotSource.label(table),
            IcebergTypes.schema(schema.asStruct()),
            constants,
            chosen -> shapes.open(chosen, file -> entry(file)));
    this.source = scan(files, domains -> {});
  }

  Source source() {
    return source;
  }

  List<TableFile> files() {
    return files;
  }

  LiveFile entry(DataFile file) {
    return requireNonNull(entries.get(file.path()));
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
      Expression wanted =
          DomainFilters.ofPartitions(
              domains, schema, spec, id -> !isConstant(schema.findField(id)));
      if (wanted != null) {
        tests.put(spec.specId(), new Evaluator(spec.partitionType(), wanted));
      }
    }
    return file -> {
      LiveFile entry = entry(file.file());
      Evaluator test = tests.get(entry.spec().specId());
      return test == null || test.eval(entry.file().partition());
    };
  }
}
