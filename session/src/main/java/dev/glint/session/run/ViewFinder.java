package dev.glint.session.run;

import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.view.MaterializedView;
import java.util.List;

/** Finds the materialized views that a run may read in place of parts of its query. */
@FunctionalInterface
public interface ViewFinder {
  /** For a run that must compute its rows from the tables. */
  ViewFinder NONE = (plan, tables) -> new Found(tables.bind(plan), List.of());

  /** A query that is bound to its snapshots, and the views that were computed from just those. */
  record Found(LogicalPlan query, List<MaterializedView> views) {}

  Found find(LogicalPlan plan, TableBindings tables);
}
