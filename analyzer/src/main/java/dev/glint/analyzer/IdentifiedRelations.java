package dev.glint.analyzer;

import dev.glint.syntax.PlanId;
import dev.glint.syntax.Relation;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The relations with a plan id that one analysis has resolved so far. */
final class IdentifiedRelations {
  /**
   * A relation inside a subquery may read the outer row, so it is resolved at each of its places.
   */
  private record Entry(ResolvedQuery query, PlanColumns columns, boolean reusable) {}

  private final Map<PlanId, Entry> entries = new HashMap<>();

  /** A relation that occurs twice has the same columns both times, as a Dataset used twice has. */
  Rowset resolve(Relation.Identified node, AnalysisContext context) {
    Entry entry = entries.get(node.id());
    if (entry == null || !entry.reusable()) {
      AnalysisContext own = context.withOwnAncestry();
      ResolvedQuery query =
          new ResolvedQuery(RelationResolver.resolve(node.input(), own), own.lineage());
      entry = new Entry(query, PlanColumns.of(query), context.correlation() == null);
      entries.put(node.id(), entry);
    }
    return context.use(entry.query());
  }

  @Nullable PlanColumns find(PlanId id) {
    Entry entry = entries.get(id);
    return entry != null ? entry.columns() : PlanColumns.issued(id);
  }
}
