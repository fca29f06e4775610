package dev.glint.sql;

import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.session.run.Observe;
import dev.glint.session.statement.ExplainStatements;
import dev.glint.syntax.Statement;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The query of a Dataset, as a {@link QueryExecutionListener} gets it. Its plans are given as text.
 */
public final class QueryExecution {
  private final Dataset<?> dataset;

  QueryExecution(Dataset<?> dataset) {
    this.dataset = dataset;
  }

  /** The Dataset's session. */
  public GlintSession sparkSession() {
    return dataset.sparkSession();
  }

  /** The aggregates that each {@link Dataset#observe} of the query computed last, by its name. */
  public Map<String, Row> observedMetrics() {
    Map<String, Row> metrics = new TreeMap<>();
    for (LogicalPlan node : PlanWalk.nodes(dataset.query().plan())) {
      if (node instanceof LogicalPlan.Extension step
          && step.operation() instanceof Observe observe
          && observe.observer() instanceof Observation.Receiver receiver) {
        receiver.latest().ifPresent(row -> metrics.put(observe.name(), row));
      }
    }
    return Collections.unmodifiableMap(metrics);
  }

  /** What {@link Dataset#explain(String)} prints. */
  public String explainString(String mode) {
    Statement.Explain.Mode chosen =
        Arrays.stream(Statement.Explain.Mode.values())
            .filter(candidate -> candidate.name().equalsIgnoreCase(mode.strip()))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "There is no explain mode '"
                            + mode
                            + "'. Use simple, extended, formatted, cost, codegen or analyze."));
    return PublicExceptions.call(
        () -> ExplainStatements.explain(dataset.state(), dataset.query(), chosen));
  }

  /** The physical plan. */
  public String simpleString() {
    return explainString("simple");
  }

  /** The logical and physical plans. */
  @Override
  public String toString() {
    return explainString("extended");
  }
}
