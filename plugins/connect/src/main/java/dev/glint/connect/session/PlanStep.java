package dev.glint.connect.session;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.sql.Observation;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One relation of a client's plan, translated.
 *
 * @param syntax resolved, unless it reads the row of an outer query
 * @param inputs the steps that it was made from
 * @param readsNames whether it or an input names what the catalog may change
 * @param observed the metrics that it collects, if any
 */
public record PlanStep(
    org.apache.spark.connect.proto.Relation message,
    Relation syntax,
    List<PlanStep> inputs,
    boolean readsNames,
    @Nullable Observed observed) {
  /** An observation, with the columns of its metrics. */
  public record Observed(Observation observation, StructType metrics) {}

  /** The client's number for it; null if it has none. */
  public @Nullable Long planId() {
    return message.getCommon().hasPlanId() ? message.getCommon().getPlanId() : null;
  }

  /** Null if it reads the row of an outer query. */
  public @Nullable ResolvedQuery query() {
    return syntax instanceof Relation.Resolved resolved
        ? (ResolvedQuery) resolved.relation()
        : null;
  }
}
