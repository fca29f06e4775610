package dev.glint.optimizer.rules;

import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.SharedTable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Puts a shared table's plan in the place of its uses, unless computing it once saves work or keeps
 * the uses in agreement. An inlined copy gains its own filters, also those of joins at run time,
 * and nothing is stored.
 *
 * <pre>
 * Shared t, where t = Filter(Scan)   =&gt;   Filter(Scan)
 * </pre>
 */
public final class InlineSharedTables {
  /** Copies of copies multiply, so a plan that would add more nodes than this stays shared. */
  private static final int MAX_NODES_ADDED = 200;

  private final Map<SharedTable, Integer> uses = new HashMap<>();
  private final Set<SharedTable> inlined = new HashSet<>();

  private InlineSharedTables() {}

  public static Rel apply(Rel root) {
    List<SharedTable> tables = SharedTable.neededBy(root);
    if (tables.isEmpty()) {
      return root;
    }
    InlineSharedTables rule = new InlineSharedTables();
    rule.count(root, 1);
    for (int i = tables.size() - 1; i >= 0; i--) {
      SharedTable table = tables.get(i);
      int count = rule.uses.getOrDefault(table, 0);
      boolean inline = count == 1 || !paysToShare(table.plan(), count);
      if (inline) {
        rule.inlined.add(table);
      }
      rule.count(table.plan(), inline ? count : 1);
    }
    return SharedTable.rewriteAll(root, rule::inline);
  }

  private void count(Rel rel, int copies) {
    if (rel instanceof SharedRel use) {
      uses.merge(use.table(), copies, Integer::sum);
    }
    rel.inputs().forEach(input -> count(input, copies));
  }

  private Rel inline(Rel rel) {
    return rel instanceof SharedRel use && inlined.contains(use.table())
        ? Rels.project(use.table().plan(), use.picks())
        : rel.mapInputs(this::inline);
  }

  private static boolean paysToShare(Rel plan, int uses) {
    return condenses(plan)
        || !Properties.isRepeatable(plan)
        || (long) size(plan) * (uses - 1) > MAX_NODES_ADDED;
  }

  /** Whether the plan does much work for each row that it gives. */
  private static boolean condenses(Rel rel) {
    if (rel.has(RelProperty.SUMMARIZES)) {
      return true;
    }
    for (Rel input : rel.inputs()) {
      if (rel instanceof JoinRel ? isSummary(input) : condenses(input)) {
        return true;
      }
    }
    return rel instanceof SharedRel use && condenses(use.table().plan());
  }

  private static boolean isSummary(Rel rel) {
    return Properties.contains(rel, node -> node.has(RelProperty.SUMMARIZES));
  }

  private static int size(Rel rel) {
    int size = 1;
    for (Rel input : rel.inputs()) {
      size += size(input);
    }
    return size;
  }
}
