package dev.glint.typed;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.vector.BatchStream;
import dev.glint.logical.Fusible;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes objects from a source, passes them through lambdas, and writes what comes out as rows. */
public record MapObjects(ObjectSource source, List<ObjectStep> steps, Output output)
    implements Operation, Fusible {
  /**
   * How the objects leave.
   *
   * @param layout null if a lambda that follows must see them as they are read back from the rows
   * @param handOver what they pass through instead, on the way to such a lambda
   * @param key gives one more column, if there is one
   */
  public record Output(
      StructCodec<?> codec,
      @Nullable ObjectLayout layout,
      List<ObjectStep> handOver,
      @Nullable ObjectKey<?, ?> key) {
    public Output(StructCodec<?> codec, @Nullable ObjectLayout layout, List<ObjectStep> handOver) {
      this(codec, layout, handOver, null);
    }

    Output with(ObjectKey<?, ?> grouping) {
      return new Output(codec, null, List.of(), grouping);
    }

    List<DataType> types() {
      List<DataType> types = new ArrayList<>(Schemas.types(codec.type()));
      if (key != null) {
        types.add(key.codec().type());
      }
      return types;
    }
  }

  @Override
  public String describe() {
    List<String> labels = new ArrayList<>(List.of(source.describe()));
    steps.forEach(step -> labels.add(step.label()));
    labels.add(output.key() == null ? "" : "AppendKey");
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
    ObjectKey<?, ?> key = output.key();
    ObjectSource.Writer writer =
        (objects, context) -> {
          Function<Iterator<Object>, BatchStream> write =
              results -> {
                ObjectWriter<Object> batches =
                    new ObjectWriter<>(results, codec, context.batchSize(), context.arena());
                return trickles ? batches.trickling() : batches;
              };
          Iterator<Object> results = ObjectStep.apply(lambdas, objects);
          return key == null ? write.apply(results) : key.appendTo(results, write, context.arena());
        };
    return source.plan(inputs, new ObjectSource.Sink(describe(), output.types(), writer));
  }
}
