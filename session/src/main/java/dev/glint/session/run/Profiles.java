package dev.glint.session.run;

import static java.util.Objects.requireNonNull;

import dev.glint.core.settings.ByteSize;
import dev.glint.error.Redaction;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.PlanNames;
import dev.glint.execution.plan.Query;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.optimizer.OptimizedQuery;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells what the operators did: in words for EXPLAIN ANALYZE, or as a tree. */
final class Profiles {
  private Profiles() {}

  static OperatorProfile tree(OptimizedQuery optimized, Query query, Redaction redaction) {
    IdentityHashMap<Plan, String> lines = PlanNames.lines(optimized.plan());
    return tree(
        optimized.plan(),
        optimized,
        query,
        node -> redaction.text(requireNonNull(lines.get(node))),
        Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static OperatorProfile tree(
      Plan node,
      OptimizedQuery optimized,
      Query query,
      Function<Plan, String> line,
      Set<Plan> seen) {
    List<Plan> inputs = seen.add(node) ? node.inputs() : List.of();
    return new OperatorProfile(
        line.apply(node),
        optimized.estimatedRows(node),
        query.metrics(node),
        inputs.stream().map(input -> tree(input, optimized, query, line, seen)).toList());
  }

  static String note(double estimatedRows, @Nullable OperatorMetrics metrics) {
    if (metrics == null) {
      return "";
    }
    StringJoiner note = new StringJoiner(", ", "  [", "]");
    note.add(
        metrics.rows()
            + " rows"
            + (Double.isNaN(estimatedRows)
                ? ""
                : " (" + Math.round(estimatedRows) + " estimated)"));
    note.add(String.format(Locale.ROOT, "%.1f ms", metrics.nanos() / 1e6));
    if (metrics.peakBytes() > 0) {
      note.add(ByteSize.format(metrics.peakBytes()));
    }
    if (metrics.spilledBytes() > 0) {
      note.add(ByteSize.format(metrics.spilledBytes()) + " spilled");
    }
    if (metrics.swapped()) {
      note.add("sides swapped");
    }
    if (metrics.splitSkew()) {
      note.add("skewed partitions split");
    }
    return note.toString();
  }
}
