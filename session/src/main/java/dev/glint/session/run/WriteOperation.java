package dev.glint.session.run;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.plan.Write;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import java.util.List;

/** The root of a write's plan: it hands its input's rows to a sink. */
public record WriteOperation(RowSink sink) implements Operation {
  /** The query that writes rows, and gives none. */
  public static ResolvedQuery of(ResolvedQuery rows, RowSink sink) {
    return ResolvedQuery.of(
        new LogicalPlan.Extension(new WriteOperation(sink), List.of(rows.plan()), List.of()));
  }

  @Override
  public String describe() {
    return "Write " + sink.describe();
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return Write.of(inputs.get(0), sink);
  }
}
