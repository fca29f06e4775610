package dev.glint.session.warehouse;

import java.util.ArrayList;
import java.util.List;

/**
 * What one statement does to the warehouse. It is planned against its transaction's snapshot, and
 * again against the newest version at the commit, so it checks there what it relies on.
 */
@FunctionalInterface
interface Edit {
  /** The changes that make the edit in a version; it throws if that version refuses it. */
  List<Change> plan(WarehouseVersion now);

  /** This edit and then, unless it changes nothing, another. */
  default Edit andIfChanged(Edit next) {
    return now -> {
      List<Change> changes = new ArrayList<>(plan(now));
      if (!changes.isEmpty()) {
        changes.addAll(next.plan(now.apply(changes)));
      }
      return changes;
    };
  }
}
