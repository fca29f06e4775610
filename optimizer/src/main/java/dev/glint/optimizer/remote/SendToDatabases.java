package dev.glint.optimizer.remote;

import dev.glint.execution.scan.RemoteTable;
import dev.glint.execution.scan.Source;
import dev.glint.optimizer.cost.CostBasedPlanner;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rules.PruneColumns;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;

/**
 * Has other databases do the work on their tables, where the answer stays the same and it costs
 * less than fetching the rows.
 *
 * <pre>
 * Aggregate(city, sum(total))
 *   Join                        =&gt;   Scan(SELECT city, SUM(total) FROM orders JOIN customers ...)
 *     Scan(orders)
 *     Scan(customers)
 * </pre>
 */
public final class SendToDatabases {
  private SendToDatabases() {}

  /**
   * Gives each remote table statistics for this query alone, so that none depends on an earlier
   * one.
   */
  public static Rel attachStatistics(Rel root) {
    IdentityHashMap<Source, Source> fresh = new IdentityHashMap<>();
    return replaceScans(
        root,
        scan -> {
          RemoteTable table = scan.source().remote();
          return table == null
              ? scan
              : new ScanRel(
                  scan.getCluster(),
                  fresh.computeIfAbsent(table, known -> table.withStatistics()),
                  scan.fields(),
                  scan.types());
        });
  }

  public static Rel apply(Rel root) {
    if (!readsRemoteTable(root)
        && SharedTable.neededBy(root).stream().noneMatch(table -> readsRemoteTable(table.plan()))) {
      return root;
    }
    SendConditions conditions = new SendConditions();
    Rel filtered = SharedTable.rewriteAll(PruneColumns.apply(root), conditions::rewrite);
    Rel chosen = CostBasedPlanner.choose(filtered, new RemoteAlternatives(conditions));
    return replaceScans(
        PruneColumns.apply(chosen),
        scan ->
            scan.source() instanceof PlannedStatement statement ? statement.written(scan) : scan);
  }

  private static boolean readsRemoteTable(Rel rel) {
    if (rel instanceof ScanRel scan) {
      return scan.source().remote() != null;
    }
    for (Rel input : rel.inputs()) {
      if (readsRemoteTable(input)) {
        return true;
      }
    }
    return false;
  }

  private static Rel replaceScans(Rel root, UnaryOperator<ScanRel> replace) {
    return SharedTable.rewriteAll(root, plan -> replaceIn(plan, replace));
  }

  private static Rel replaceIn(Rel rel, UnaryOperator<ScanRel> replace) {
    return rel instanceof ScanRel scan
        ? replace.apply(scan)
        : rel.mapInputs(input -> replaceIn(input, replace));
  }
}
