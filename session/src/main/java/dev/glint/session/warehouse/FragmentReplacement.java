package dev.glint.session.warehouse;

import dev.glint.error.SqlError;
import dev.glint.error.WarehouseErrors;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/**
 * Puts new fragments in the place of those whose rows a MERGE, UPDATE or DELETE has changed. It
 * conflicts with any write that has removed one of those.
 *
 * @param snapshot the version that the rows were read from
 * @param exclusive whether it also conflicts with every other change of the table but an INSERT. A
 *     MERGE does, since two that add the same key would each have matched the other's, and so does
 *     a transaction, whose later statements may rely on any row
 */
record FragmentReplacement(
    long snapshot,
    TableVersion table,
    Map<PartitionKey, List<Fragment>> removed,
    Map<PartitionKey, List<Fragment>> added,
    boolean exclusive)
    implements Edit {

  @Override
  public List<Change> plan(WarehouseVersion now) {
    TableVersion target = now.tables().get(table.id());
    if (target == null || !target.takesRowsOf(table) || (exclusive && wasChanged(target, now))) {
      throw conflict();
    }
    List<Change> changes = new ArrayList<>();
    removed.forEach(
        (partition, fragments) -> {
          List<String> names = names(fragments);
          if (!new HashSet<>(names(target.fragments(partition))).containsAll(names)) {
            throw conflict();
          }
          changes.add(new Change.Rewrite(table.id(), partition, names, List.of()));
        });
    changes.addAll(RowEdit.additions(target, added, now, true));
    return changes;
  }

  private boolean wasChanged(TableVersion target, WarehouseVersion now) {
    LongPredicate byOthers = version -> version > snapshot && version != now.next();
    return byOthers.test(target.thinned())
        || target.partitions().values().stream()
            .flatMap(List::stream)
            .anyMatch(fragment -> fragment.overwrote() && byOthers.test(fragment.last()));
  }

  private static List<String> names(List<Fragment> fragments) {
    return fragments.stream().map(Fragment::name).toList();
  }

  private SqlError conflict() {
    return WarehouseErrors.changedMeanwhile(table.description().name().toString());
  }
}
