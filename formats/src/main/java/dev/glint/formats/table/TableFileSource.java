package dev.glint.formats.table;

import static java.util.Objects.requireNonNull;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.Splits;
import dev.glint.formats.listing.PartitionSplit;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the files that a table's log lists. A file that the scan's filters or join keys rule
 * out, by its constants or its bounds, is never opened.
 */
public final class TableFileSource implements Source {
  private static final long serialVersionUID = 1;

  private final transient DataFileLayout layout;
  private final transient List<TableFile> files;
  private final transient Consumer<List<Domain>> observer;
  private final transient Function<List<Domain>, Predicate<TableFile>> pruner;

  /** The distinct lists of constants, and which of them each file has. */
  private final transient List<List<@Nullable Object>> partitions = new ArrayList<>();

  private final int[] partitionOfFile;
  private transient @Nullable Source whole;

  public TableFileSource(DataFileLayout layout, List<TableFile> files) {
    this(layout, files, domains -> {});
  }

  /** {@code observer} gets the domains of each scan, which bound what a transaction has read. */
  public TableFileSource(
      DataFileLayout layout, List<TableFile> files, Consumer<List<Domain>> observer) {
    this(layout, files, observer, domains -> file -> true);
  }

  /** {@code pruner} gives a further test of whether a file may hold a row that domains allow. */
  public TableFileSource(
      DataFileLayout layout,
      List<TableFile> files,
      Consumer<List<Domain>> observer,
      Function<List<Domain>, Predicate<TableFile>> pruner) {
    this.pruner = pruner;
    this.layout = layout;
    this.files = files;
    this.observer = observer;
    this.partitionOfFile = new int[files.size()];
    Map<List<@Nullable Object>, Integer> numbers = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      Integer known = numbers.putIfAbsent(files.get(i).constants(), partitions.size());
      partitionOfFile[i] = known == null ? partitions.size() : known;
      if (known == null) {
        partitions.add(files.get(i).constants());
      }
    }
  }

  @Override
  public StructType schema() {
    return layout.schema();
  }

  @Override
  public String describe() {
    return layout.description();
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public @Nullable Source columnar() {
    return whole().columnar() == null ? null : this;
  }

  @Override
  public long estimateRows() {
    long rows = 0;
    for (TableFile file : files) {
      if (file.rows() < 0) {
        return whole().estimateRows();
      }
      rows += file.liveRows();
    }
    return rows;
  }

  @Override
  public ColumnStatistics statistics(int column) {
    List<@Nullable Object> values = partitionValues(column);
    return values == null
        ? whole().statistics(column)
        : PartitionSplit.statistics(values, schema().apply(column).dataType());
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    int key = layout.constants().indexOf(column);
    return key < 0
        ? null
        : partitions.stream().<@Nullable Object>map(values -> values.get(key)).toList();
  }

  /** Whether a file of this layout could hold a row that all the domains allow. */
  public boolean mayMatch(TableFile file, List<Domain> domains) {
    for (Domain domain : domains) {
      int key = layout.constants().indexOf(domain.column());
      if (!(key >= 0
          ? domain.allows(file.constants().get(key))
          : file.bounds().apply(domain.column()).mayMatch(domain, file.rows()))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    observer.accept(request.domains());
    List<TableFile> kept = new ArrayList<>();
    Predicate<TableFile> possible = pruner.apply(request.domains());
    for (int i = 0; i < files.size(); i++) {
      if (!request.skippedPartitions().get(partitionOfFile[i])
          && possible.test(files.get(i))
          && mayMatch(files.get(i), request.domains())) {
        kept.add(files.get(i));
      }
    }
    ScanRequest stored =
        request
            .only(column -> !layout.constants().contains(column))
            .withinPartition(request.parallelism());
    Splits<?> splits = open(kept).split(stored);
    if (kept.stream().anyMatch(file -> file.deleted() != null)) {
      return withConstants(withoutDeleted(splits, kept, stored), request, stored, kept);
    }
    return withConstants(splits, request, stored, kept);
  }

  private synchronized Source whole() {
    if (whole == null) {
      whole = open(files);
    }
    return whole;
  }

  private Source open(List<TableFile> chosen) {
    return layout.opener().apply(chosen.stream().map(TableFile::file).toList());
  }

  private static <S extends Split> Splits<LiveSplit<S>> withoutDeleted(
      Splits<S> splits, List<TableFile> kept, ScanRequest stored) {
    Map<String, TableFile> byPath = byPath(kept);
    List<LiveSplit<S>> live = new ArrayList<>();
    for (S split : splits.list()) {
      live.add(new LiveSplit<>(split, fileOf(split, byPath).deleted()));
    }
    return new Splits<>(live, new LiveSplit.Readers<>(splits.readers(), stored.columns().size()));
  }

  private <S extends Split> Splits<?> withConstants(
      Splits<S> splits, ScanRequest request, ScanRequest stored, List<TableFile> kept) {
    if (stored.columns().size() == request.columns().size()) {
      return splits;
    }
    Map<String, TableFile> byPath = byPath(kept);
    List<PartitionSplit<?>> parts = new ArrayList<>();
    for (S split : splits.list()) {
      parts.add(new PartitionSplit<>(split, splits.readers(), fileOf(split, byPath).constants()));
    }
    int[] sources =
        request.columns().stream()
            .mapToInt(
                column ->
                    layout.constants().contains(column)
                        ? ~layout.constants().indexOf(column)
                        : stored.columns().indexOf(column))
            .toArray();
    List<DataType> types =
        layout.constants().stream().map(column -> schema().apply(column).dataType()).toList();
    return new Splits<>(parts, arena -> new PartitionSplit.Reader(sources, types, arena));
  }

  private static Map<String, TableFile> byPath(List<TableFile> files) {
    Map<String, TableFile> byPath = new HashMap<>();
    for (TableFile file : files) {
      if (byPath.put(file.file().path(), file) != null) {
        throw GeneralErrors.internal("A table lists the file " + file.file().path() + " twice.");
      }
    }
    return byPath;
  }

  private static TableFile fileOf(Split split, Map<String, TableFile> byPath) {
    return requireNonNull(byPath.get(requireNonNull(split.origin()).path()));
  }
}
