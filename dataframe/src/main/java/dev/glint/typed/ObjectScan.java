package dev.glint.typed;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.PlanCompiler;
import dev.glint.execution.plan.PlanProperties;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.logical.Operation;
import dev.glint.rdd.RDD;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The objects of an RDD as rows. */
public record ObjectScan<T>(RDD<T> objects, StructCodec<T> codec) implements Operation, Plan {
  @Override
  public String describe() {
    return "Scan " + objects;
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return this;
  }

  @Override
  public List<DataType> types() {
    return Schemas.types(codec.type());
  }

  @Override
  public List<Plan> inputs() {
    return List.of();
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return Pipeline.of(() -> lineage(compiler));
  }

  private RDD<Batch> lineage(PlanCompiler compiler) {
    StructCodec<T> writer = codec;
    RDD<T> input =
        objects.getNumPartitions() == 0 ? compiler.context().parallelize(List.of(), 1) : objects;
    return compiler
        .steps()
        .step(
            input,
            (values, work) ->
                new ObjectWriter<>(values, writer, work.batchSize(), work.arena())::next);
  }
}
