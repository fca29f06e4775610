package dev.glint.session.warehouse;

import dev.glint.error.CatalogErrors;
import dev.glint.error.SqlError;
import dev.glint.error.WarehouseErrors;
import dev.glint.formats.output.WriteMode;
import dev.glint.spi.catalog.TableDescription;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Adds fragments to a table, and removes those that an overwrite replaces. Appends conflict only
 * with a change of its columns or constraints. An overwrite removes the rows of its snapshot, so
 * rows that were appended since stay; it conflicts with another overwrite of the same partition.
 *
 * @param base the transaction's snapshot, without its own changes
 * @param blind whether the write may be ordered after all others, since nothing that its
 *     transaction did depends on the table's rows. It then conflicts with nothing
 */
record RowEdit(
    WarehouseVersion base,
    TableVersion table,
    WriteMode mode,
    Map<PartitionKey, List<Fragment>> added,
    boolean blind)
    implements Edit {

  @Override
  public List<Change> plan(WarehouseVersion now) {
    TableVersion target = target(now);
    List<Change> changes = new ArrayList<>();
    for (PartitionKey partition : replacedPartitions(target)) {
      List<String> removed = replacedFragments(target, partition, now);
      if (!removed.isEmpty()) {
        changes.add(new Change.Rewrite(target.id(), partition, removed, List.of()));
      }
    }
    changes.addAll(additions(target, added, now, mode.replaces()));
    return changes;
  }

  static List<Change> additions(
      TableVersion target,
      Map<PartitionKey, List<Fragment>> added,
      WarehouseVersion now,
      boolean overwrote) {
    List<Change> changes = new ArrayList<>();
    added.forEach(
        (partition, fragments) ->
            changes.add(
                new Change.Rewrite(
                    target.id(),
                    partition,
                    List.of(),
                    fragments.stream()
                        .map(
                            fragment ->
                                fragment.at(
                                    now.next(), now.next(), overwrote, target.history().current()))
                        .toList())));
    return changes;
  }

  /** The table, or for a blind write one of the same name and columns that has taken its place. */
  private TableVersion target(WarehouseVersion now) {
    TableVersion same = now.tables().get(table.id());
    if (same != null) {
      if (!same.takesRowsOf(table)) {
        throw conflict();
      }
      return same;
    }
    TableDescription wanted = table.description();
    TableVersion successor = now.table(wanted.name());
    if (successor == null) {
      throw CatalogErrors.noSuchTable(wanted.name().toString());
    } else if (blind
        && successor.description().isManaged()
        && !successor.description().isMaterializedView()
        && successor.description().schema().equals(wanted.schema())
        && successor.description().rules().equals(wanted.rules())
        && successor.description().partitionedBy().equals(wanted.partitionedBy())) {
      return successor;
    }
    throw conflict();
  }

  private Collection<PartitionKey> replacedPartitions(TableVersion target) {
    if (!(mode instanceof WriteMode.Overwrite overwrite)) {
      return mode.replaces() ? added.keySet() : List.of();
    }
    Set<PartitionKey> partitions = new LinkedHashSet<>(target.partitions().keySet());
    partitions.addAll(table.partitions().keySet());
    overwrite
        .partition()
        .forEach(
            (column, value) -> {
              int position = table.description().partitionedBy().indexOf(column);
              String text = PartitionKey.text(value.value(), value.type());
              partitions.removeIf(key -> !Objects.equals(key.texts().get(position), text));
            });
    return partitions;
  }

  private List<String> replacedFragments(
      TableVersion target, PartitionKey partition, WarehouseVersion now) {
    List<Fragment> present = target.fragments(partition);
    if (blind) {
      return present.stream().map(Fragment::name).toList();
    }
    if (target.thinned() > base.version() && target.thinned() != now.next()) {
      throw conflict();
    }
    // Overwrites remove from the front, and merging keeps the version of the first row.
    List<Fragment> seen = table.fragments(partition);
    if (!seen.isEmpty()
        && seen.get(0).first() <= base.version()
        && (present.isEmpty() || present.get(0).first() != seen.get(0).first())) {
      throw conflict();
    }
    List<String> removed = new ArrayList<>();
    for (Fragment fragment : present) {
      if (fragment.last() <= base.version() || fragment.first() == now.next()) {
        removed.add(fragment.name());
      } else if (fragment.overwrote() || fragment.first() <= base.version()) {
        throw conflict();
      }
    }
    return removed;
  }

  private SqlError conflict() {
    return WarehouseErrors.changedMeanwhile(table.description().name().toString());
  }
}
