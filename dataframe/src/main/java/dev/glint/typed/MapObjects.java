package dev.glint.typed;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.plan.Plan;
import dev.glint.logical.Fusible;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.session.run.Schemas;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes objects from a source, passes them through lambdas, and writes what comes out as rows. */
public record MapObjects(ObjectSource source, List<ObjectStep> steps, Output output)
    implements Operation, Fusible {
  /**
   * How the objects leave.
   *
   * @param layout null if a lambda that follows must see them as they are read back from the rows
   * @param handOver what they pass through instead, on the way to such a lambda
   */
  public record Output(
      StructCodec<?> codec, @Nullable ObjectLayout layout, List<ObjectStep> handOver) {}

  @Override
  public String describe() {
    List<String> labels = new ArrayList<>(List.of(source.describe()));
    steps.forEach(step -> labels.add(step.label()));
    labels.removeIf(String::isEmpty);
    return String.join(", ", labels);
  }

  @Override
  public LogicalPlan fuse(LogicalPlan node) {
    return source instanceof DecodedRows
        ? ObjectRun.of(this, node.inputs()).extended(plan -> false).writing(output, node.output())
        : node;
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return plan(inputs, false);
  }

  @Override
  public boolean streams() {
    return source instanceof DecodedRows;
  }

  @Override
  public Plan planForFirstRows(Plan input) {
    return plan(List.of(input), true);
  }

  private Plan plan(List<Plan> inputs, boolean trickles) {
    List<ObjectStep> lambdas = steps;
    StructCodec<Object> codec = ObjectRun.erased(output.codec());
    ObjectSource.Writer writer =
        (objects, context) -> {
          ObjectWriter<Object> batches =
              new ObjectWriter<>(
                  ObjectStep.apply(lambdas, objects), codec, context.batchSize(), context.arena());
          return trickles ? batches.trickling() : batches;
        };
    return source.plan(
        inputs, new ObjectSource.Sink(describe(), Schemas.types(codec.type()), writer));
  }
}
