package dev.glint.typed;

import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.PlanCompiler;
import dev.glint.execution.plan.PlanNames;
import dev.glint.execution.plan.PlanProperties;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The objects of an RDD. */
public record ObjectScan(RDD<Object> objects) implements ObjectSource {
  @SuppressWarnings("unchecked") // They are only read.
  public static ObjectScan of(RDD<?> objects) {
    return new ObjectScan((RDD<Object>) objects);
  }

  @Override
  public String describe() {
    return "Scan " + objects;
  }

  @Override
  public Plan plan(List<Plan> inputs, Sink sink) {
    return new Node(objects, sink);
  }

  private record Node(RDD<Object> objects, Sink sink) implements Plan {
    @Override
    public String describe(PlanNames names) {
      return sink.label();
    }

    @Override
    public List<DataType> types() {
      return sink.types();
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
      Writer writer = sink.writer();
      RDD<Object> input =
          objects.getNumPartitions() == 0 ? compiler.context().parallelize(List.of(), 1) : objects;
      return compiler.steps().step(input, (values, work) -> writer.open(values, work)::next);
    }
  }
}
