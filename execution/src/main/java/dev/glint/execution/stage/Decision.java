package dev.glint.execution.stage;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.vector.Batch;
import dev.glint.jit.OutOfLine;
import dev.glint.rdd.RDD;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part of the graph that is planned once a stage's result is known. It finishes when the stages
 * that the chosen pipeline reads have.
 */
final class Decision extends GraphNode {
  private final Stage<?> basis;
  private final List<GraphNode> expected = new ArrayList<>();
  private final Supplier<Pipeline> choice;
  private @Nullable Pipeline chosen;

  Decision(Stage<?> basis, List<Pipeline> expected, Supplier<Pipeline> choice) {
    this.basis = basis;
    this.choice = choice;
    this.expected.add(basis);
    expected.forEach(pipeline -> this.expected.addAll(pipeline.inputs));
  }

  boolean isMade() {
    return chosen != null;
  }

  void make() {
    chosen = choice.get();
  }

  @OutOfLine
  RDD<Batch> lineage() {
    return requireNonNull(chosen, "The decision has not been made").lineage();
  }

  @Override
  List<GraphNode> inputs() {
    return chosen == null ? List.of(basis) : chosen.inputs;
  }

  @Override
  List<GraphNode> expectedInputs() {
    return chosen == null ? expected : chosen.inputs;
  }
}
