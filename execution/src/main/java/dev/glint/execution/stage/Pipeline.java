package dev.glint.execution.stage;

import dev.glint.execution.vector.Batch;
import dev.glint.jit.OutOfLine;
import dev.glint.rdd.RDD;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Operators that run in the same tasks, and the stages that they wait for. Their RDD lineage is
 * made only after those have finished, so that it can depend on real sizes. A pipeline has one
 * consumer.
 */
public final class Pipeline {
  final List<GraphNode> inputs;

  /** For EXPLAIN: the pipelines that this one continues, and the operator that it adds to them. */
  final List<Pipeline> sources;

  final @Nullable Supplier<String> operator;
  private final Supplier<RDD<Batch>> lineage;

  Pipeline(
      List<GraphNode> inputs,
      List<Pipeline> sources,
      @Nullable Supplier<String> operator,
      Supplier<RDD<Batch>> lineage) {
    this.inputs = inputs;
    this.sources = sources;
    this.operator = operator;
    this.lineage = lineage;
  }

  /** Rows that wait for no stage. */
  public static Pipeline of(Supplier<RDD<Batch>> rows) {
    return after(List.of(), rows);
  }

  /** Rows whose lineage is made from the results of some stages. */
  public static Pipeline after(List<? extends Stage<?>> stages, Supplier<RDD<Batch>> rows) {
    return new Pipeline(List.copyOf(stages), List.of(), null, rows);
  }

  /** One pipeline from the lineages of several, whose stages do not wait for each other. */
  public static Pipeline combine(
      List<Pipeline> parts, Function<List<RDD<Batch>>, RDD<Batch>> combiner) {
    List<GraphNode> inputs = new ArrayList<>();
    parts.forEach(part -> inputs.addAll(part.inputs));
    return new Pipeline(
        inputs, parts, null, () -> combiner.apply(parts.stream().map(Pipeline::lineage).toList()));
  }

  /** Adds steps to the lineage. {@code steps} runs no job. */
  public Pipeline map(UnaryOperator<RDD<Batch>> steps) {
    return new Pipeline(inputs, List.of(this), null, () -> steps.apply(lineage()));
  }

  /** The same rows, once some more stages have finished. */
  public Pipeline alsoAfter(Collection<? extends Stage<?>> stages) {
    List<GraphNode> all = new ArrayList<>(inputs);
    all.addAll(stages);
    return new Pipeline(all, List.of(this), null, lineage);
  }

  /** The same rows, which EXPLAIN shows as those of an operator. */
  public Pipeline describedAs(Supplier<String> description) {
    return new Pipeline(inputs, List.of(this), description, lineage);
  }

  /** Whether a {@link StageScheduler} has to run before {@link #lineage} is called. */
  public boolean waitsForStages() {
    return !inputs.isEmpty();
  }

  @OutOfLine
  public RDD<Batch> lineage() {
    return lineage.get();
  }
}
