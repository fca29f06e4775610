package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.core.lineage.Determinism;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import java.util.function.Function;

/** What one plan node is compiled with. */
public final class PlanCompiler {
  private final Query query;
  private final Plan node;
  private final LineageBuilder steps;

  /** Of the input whose lineage was made last, which for a node with one input is that input. */
  private volatile Determinism inputDeterminism = Determinism.DETERMINATE;

  private PlanCompiler(Query query, Plan node) {
    this.query = query;
    this.node = node;
    this.steps = new LineageBuilder(query, node);
  }

  static Pipeline compile(Query query, Plan plan, ScanHints hints) {
    PlanCompiler compiler = new PlanCompiler(query, plan);
    return plan.compile(compiler, hints)
        .map(compiler::finish)
        .describedAs(() -> query.describe(plan));
  }

  /** Compiles an input of the node. */
  public Pipeline input(Plan plan, ScanHints hints) {
    return compile(query, plan, hints)
        .map(
            rows -> {
              inputDeterminism = Internals.node(rows).determinism();
              return rows;
            });
  }

  /** Applies an operator to each partition. */
  public Pipeline pipe(Pipeline input, OperatorFactory operator) {
    return input.map(rows -> steps.pipe(rows, operator));
  }

  /** A stage of the node; {@code output} says what becomes of its rows, such as "shuffle". */
  public <T> Stage<T> stage(String output, Pipeline input, Function<RDD<Batch>, T> job) {
    return new Stage<>(output + " for " + node.name(), input, job);
  }

  public LineageBuilder steps() {
    return steps;
  }

  public Query query() {
    return query;
  }

  public GlintContext context() {
    return query.context();
  }

  public QueryOptions options() {
    return query.options();
  }

  private RDD<Batch> finish(RDD<Batch> rows) {
    if (inputDeterminism != Determinism.DETERMINATE && node.properties().orderSensitive()) {
      Internals.node(rows).weakenTo(inputDeterminism.afterOrderSensitiveStep());
    }
    OperatorMetrics metrics = steps.metrics();
    return metrics == null
        ? rows
        : rows.map(
            batch -> {
              metrics.gave(batch.size());
              return batch;
            });
  }
}
