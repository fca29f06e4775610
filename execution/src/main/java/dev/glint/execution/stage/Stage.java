package dev.glint.execution.stage;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a pipeline to its end, which is a shuffle, stored rows, or a result on the driver. A stage
 * may skip its job if the real size of its input leaves nothing to do.
 *
 * @param <T> what later stages are planned from
 */
public final class Stage<T> extends GraphNode {
  final String purpose;
  final Pipeline pipeline;
  private final Function<RDD<Batch>, T> job;
  private volatile @Nullable T result;

  /**
   * @param purpose what becomes of the rows, for EXPLAIN
   * @param job is given the pipeline's lineage, on any thread
   */
  public Stage(String purpose, Pipeline pipeline, Function<RDD<Batch>, T> job) {
    this.purpose = purpose;
    this.pipeline = pipeline;
    this.job = job;
  }

  /** Only for what has this stage among its inputs. */
  public T result() {
    return requireNonNull(result, "The stage has not finished");
  }

  /** The pipeline that starts from this stage's result. {@code rows} runs no job. */
  public Pipeline read(Function<T, RDD<Batch>> rows) {
    return Pipeline.after(List.of(this), () -> rows.apply(result()));
  }

  /**
   * The pipeline that {@code choice} picks from this stage's result. It may add stages, and runs no
   * job.
   *
   * @param expected what it will probably read. Those stages may start early, and are cancelled if
   *     the choice has no use for them.
   */
  public Pipeline decide(List<Pipeline> expected, Function<T, Pipeline> choice) {
    Decision decision = new Decision(this, expected, () -> choice.apply(result()));
    return new Pipeline(List.of(decision), expected, null, decision::lineage);
  }

  void run() {
    result = job.apply(pipeline.lineage());
  }

  @Override
  List<GraphNode> inputs() {
    return pipeline.inputs;
  }

  @Override
  List<GraphNode> expectedInputs() {
    return inputs();
  }
}
