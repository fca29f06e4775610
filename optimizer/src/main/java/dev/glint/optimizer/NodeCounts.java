package dev.glint.optimizer;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ExpandRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.SharedTable;
import java.util.ArrayList;
import java.util.List;

/**
 * How many nodes of some kinds a plan has, with its shared tables. It tells which steps cannot
 * apply.
 */
final class NodeCounts {
  int nodes;
  int scans;
  int filters;
  int joins;
  int aggregates;
  int expands;
  int sharedUses;
  private final List<Rel> all = new ArrayList<>();

  NodeCounts(Rel root) {
    count(root);
    if (sharedUses > 0) {
      for (SharedTable table : SharedTable.neededBy(root)) {
        count(table.plan());
      }
    }
  }

  /** It reads all expressions, so it is not found until asked for. */
  boolean callsUserCode() {
    for (Rel rel : all) {
      if (Expression.anyCallsUserCode(rel.expressions())) {
        return true;
      }
    }
    return false;
  }

  private void count(Rel rel) {
    nodes++;
    all.add(rel);
    scans += rel instanceof ScanRel ? 1 : 0;
    filters += rel instanceof FilterRel ? 1 : 0;
    joins += rel instanceof JoinRel ? 1 : 0;
    aggregates += rel instanceof AggregateRel ? 1 : 0;
    expands += rel instanceof ExpandRel ? 1 : 0;
    sharedUses += rel instanceof SharedRel ? 1 : 0;

    for (int input = 0, inputs = rel.getInputs().size(); input < inputs; input++) {
      count(rel.input(input));
    }
  }
}
