package dev.glint.session.warehouse;

import dev.glint.execution.hash.XxHash64;
import dev.glint.execution.scan.Source;
import dev.glint.spi.catalog.TableDescription;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcollections.OrderedPMap;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/** A table in one version of the warehouse. One whose rows lie elsewhere has no fragments. */
public final class TableVersion {
  private final String id;
  private final TableDescription description;
  private final OrderedPMap<PartitionKey, PVector<Fragment>> partitions;
  private final long changed;
  private final long rowsHash;
  private final long thinned;
  private @Nullable Source opened;

  public TableVersion(String id, TableDescription description) {
    this(id, description, OrderedPMap.empty(), 0, 0, 0);
  }

  private TableVersion(
      String id,
      TableDescription description,
      OrderedPMap<PartitionKey, PVector<Fragment>> partitions,
      long changed,
      long rowsHash,
      long thinned) {
    this.thinned = thinned;
    this.id = id;
    this.description = description;
    this.partitions = partitions;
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
    return new TableVersion(id, description, partitions, version, hash, thinned);
  }

  /** The last version that removed some of a partition's rows, and left others that were as old. */
  public long thinned() {
    return thinned;
  }

  public TableVersion thinnedIn(long version) {
    return new TableVersion(id, description, partitions, changed, rowsHash, version);
  }

  /** The same table with only some of its fragments. */
  TableVersion only(Map<PartitionKey, List<Fragment>> fragments) {
    OrderedPMap<PartitionKey, PVector<Fragment>> kept = OrderedPMap.empty();
    for (Map.Entry<PartitionKey, List<Fragment>> partition : fragments.entrySet()) {
      kept = kept.plus(partition.getKey(), TreePVector.from(partition.getValue()));
    }
    return new TableVersion(id, description, kept, changed, rowsHash, thinned);
  }

  TableVersion describedAs(TableDescription other) {
    return new TableVersion(id, other, partitions, changed, rowsHash, thinned);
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
      opened = workspace.open(this);
    }
    return opened;
  }
}
