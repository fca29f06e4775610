package dev.glint.session.warehouse;

import dev.glint.execution.hash.XxHash64;
import dev.glint.execution.scan.ConcatenatedSource;
import dev.glint.execution.scan.Source;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.StructType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pcollections.OrderedPMap;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/** A table in one version of the warehouse. One whose rows lie elsewhere has no fragments. */
public final class TableVersion {
  private final String id;
  private final TableDescription description;
  private final OrderedPMap<PartitionKey, PVector<Fragment>> partitions;
  private final ColumnHistory history;
  private final long changed;
  private final long rowsHash;
  private final long thinned;
  private @Nullable Source opened;

  public TableVersion(String id, TableDescription description) {
    this(id, description, ColumnHistory.NONE, OrderedPMap.empty(), 0, 0, 0);
  }

  private TableVersion(
      String id,
      TableDescription description,
      ColumnHistory history,
      OrderedPMap<PartitionKey, PVector<Fragment>> partitions,
      long changed,
      long rowsHash,
      long thinned) {
    this.thinned = thinned;
    this.id = id;
    this.description = description;
    this.partitions = partitions;
    this.history = history;
    this.changed = changed;
    this.rowsHash = rowsHash;
  }

  public String id() {
    return id;
  }

  public TableDescription description() {
    return description;
  }

  /** In row order; none is empty. */
  public Map<PartitionKey, PVector<Fragment>> partitions() {
    return partitions;
  }

  List<Fragment> fragments(PartitionKey partition) {
    return partitions.getOrDefault(partition, TreePVector.empty());
  }

  /** The last version that added or removed rows. */
  public long changed() {
    return changed;
  }

  /**
   * A hash of all the changes to the rows. Unlike {@link #changed}, it tells apart the steps of one
   * transaction, and outlives its commit unless another writer has changed the table meanwhile.
   */
  public long rowsHash() {
    return rowsHash;
  }

  long rowsHashAfter(Change.Rewrite change) {
    String names = change.removed() + " " + change.added().stream().map(Fragment::name).toList();
    return XxHash64.INSTANCE.ofShortBytes(names.getBytes(StandardCharsets.UTF_8), rowsHash);
  }

  public TableVersion changedIn(long version, long hash) {
    return new TableVersion(id, description, history, partitions, version, hash, thinned);
  }

  /** The last version that removed some of a partition's rows, and left others that were as old. */
  public long thinned() {
    return thinned;
  }

  public TableVersion thinnedIn(long version) {
    return new TableVersion(id, description, history, partitions, changed, rowsHash, version);
  }

  /** The same table with only some of its fragments. */
  TableVersion only(Map<PartitionKey, List<Fragment>> fragments) {
    OrderedPMap<PartitionKey, PVector<Fragment>> kept = OrderedPMap.empty();
    for (Map.Entry<PartitionKey, List<Fragment>> partition : fragments.entrySet()) {
      kept = kept.plus(partition.getKey(), TreePVector.from(partition.getValue()));
    }
    return new TableVersion(id, description, history, kept, changed, rowsHash, thinned);
  }

  TableVersion describedAs(TableDescription other, ColumnHistory layouts) {
    return new TableVersion(id, other, layouts, partitions, changed, rowsHash, thinned);
  }

  public ColumnHistory history() {
    return history;
  }

  /** Whether rows that were made and checked for another version of the table fit this one. */
  boolean takesRowsOf(TableVersion other) {
    return history.current() == other.history.current()
        && description.schema().equals(other.description.schema())
        && description.rules().constraints().equals(other.description.rules().constraints());
  }

  /** The fragments, by their layouts in order. */
  Map<Integer, Map<PartitionKey, List<Fragment>>> byLayout() {
    Map<Integer, Map<PartitionKey, List<Fragment>>> layouts = new TreeMap<>();
    partitions.forEach(
        (key, fragments) -> {
          for (Fragment fragment : fragments) {
            layouts
                .computeIfAbsent(fragment.layout(), unused -> new LinkedHashMap<>())
                .computeIfAbsent(key, unused -> new ArrayList<>())
                .add(fragment);
          }
        });
    return layouts;
  }

  /** The table with the columns that it had in a layout. */
  TableVersion inLayout(int layout) {
    if (layout == history.current()) {
      return this;
    }
    StructType schema = history.schemaOf(layout);
    List<String> names = List.of(schema.fieldNames());
    return describedAs(
        new TableDescription(
            description.name(),
            schema,
            Map.of(),
            description.format(),
            description.options(),
            names.subList(names.size() - description.partitionedBy().size(), names.size()),
            null,
            null,
            Map.of()),
        history);
  }

  /** The rows with the present columns; {@code opener} reads the fragments of one layout. */
  Source open(Function<TableVersion, Source> opener) {
    if (history.current() == 0 || Set.of(history.current()).containsAll(byLayout().keySet())) {
      return opener.apply(this);
    }
    List<ConcatenatedSource.Part> parts = new ArrayList<>();
    byLayout()
        .forEach(
            (layout, fragments) -> {
              Source rows = opener.apply(only(fragments).inLayout(layout));
              parts.add(new ConcatenatedSource.Part(rows, history.columns(layout, rows.schema())));
            });
    return new ConcatenatedSource(opener.apply(only(Map.of())).schema(), parts);
  }

  /** The new fragments take the place of the first removed one, or else go at the end. */
  TableVersion rewritten(Change.Rewrite change, Consumer<Fragment> removed) {
    PVector<Fragment> fragments = partitions.getOrDefault(change.partition(), TreePVector.empty());
    Set<String> names = new HashSet<>(change.removed());
    int place = fragments.size();
    // From the end, where the small fragments that get merged are.
    for (int i = place - 1; i >= 0 && !names.isEmpty(); i--) {
      if (names.remove(fragments.get(i).name())) {
        removed.accept(fragments.get(i));
        fragments = fragments.minus(i);
        place = i;
      }
    }
    fragments = fragments.plusAll(place, change.added());
    return new TableVersion(
        id,
        description,
        history,
        fragments.isEmpty()
            ? partitions.minus(change.partition())
            : partitions.plus(change.partition(), fragments),
        changed,
        rowsHash,
        thinned);
  }

  /** The rows, opened once for all the queries of this version. */
  synchronized Source source(StagingArea workspace) {
    if (opened == null) {
      opened = open(workspace::open);
    }
    return opened;
  }
}
