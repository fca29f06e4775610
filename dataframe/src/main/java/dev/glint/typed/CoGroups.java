package dev.glint.typed;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Task;
import dev.glint.execution.plan.LineageBuilder;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.PlanCompiler;
import dev.glint.execution.plan.PlanNames;
import dev.glint.execution.plan.PlanProperties;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.FlatVector;
import dev.glint.rdd.RDD;
import dev.glint.rdd.function.CoGroupFunction;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/**
 * Passes each key through user code, with its values on two sides. Both sides are sorted and
 * streamed.
 */
public record CoGroups<K, A, B>(
    GroupedSide<K, A> left, GroupedSide<K, B> right, CoGroupFunction<K, A, B, ?> function)
    implements ObjectSource, Serializable {
  private static final int PARTITIONS_PER_CORE = 4;

  @Override
  public String describe() {
    return "CoGroup";
  }

  @Override
  public Plan plan(List<Plan> inputs, Sink sink) {
    return new Node(this, inputs, sink);
  }

  private Iterator<Object> results(
      BatchStream leftRows, BatchStream rightRows, OperatorContext context) {
    CoGroupFunction<K, A, B, ?> own = Task.ownedByCurrent(function);
    GroupReader<A> first = new GroupReader<>(leftRows, left);
    GroupReader<B> second = new GroupReader<>(rightRows, right);
    FlatVector[] key = FlatVector.of(Schemas.types(left.keys().type()), context.arena());
    return new Flattening<>(
        () -> {
          boolean hasFirst = first.nextGroup();
          boolean hasSecond = second.nextGroup();
          if (!hasFirst && !hasSecond) {
            return null;
          }
          GroupReader<?> lowest =
              hasFirst && (!hasSecond || first.compareTo(second) <= 0) ? first : second;
          lowest.copyKey(key);
          return requireNonNull(
              own.call(left.keys().readFields(key, 0), first.enter(key), second.enter(key)),
              "The function of a group returned null");
        });
  }

  private record Sides(BatchStream left, BatchStream right) {}

  private record Node(CoGroups<?, ?, ?> operation, List<Plan> inputs, Sink sink) implements Plan {
    @Override
    public List<DataType> types() {
      return sink.types();
    }

    @Override
    public String describe(PlanNames names) {
      return sink.label();
    }

    @Override
    public PlanProperties properties() {
      return PlanProperties.NONE;
    }

    @Override
    public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
      int partitions = PARTITIONS_PER_CORE * compiler.options().parallelism();
      return Pipeline.combine(
          List.of(
              compiler.input(operation.left().arrange(inputs.get(0), partitions), ScanHints.NONE),
              compiler.input(operation.right().arrange(inputs.get(1), partitions), ScanHints.NONE)),
          sides -> paired(compiler.steps(), sides.get(0), sides.get(1)));
    }

    private RDD<Batch> paired(LineageBuilder steps, RDD<Batch> left, RDD<Batch> right) {
      CoGroups<?, ?, ?> groups = operation;
      Writer writer = sink.writer();
      RDD<Sides> paired =
          left.zipPartitions(
              right,
              (a, b) ->
                  List.of(new Sides(SupplierIterator.stream(a), SupplierIterator.stream(b)))
                      .iterator());
      return steps.step(
          paired,
          (one, context) -> {
            Sides sides = one.next();
            return writer.open(groups.results(sides.left(), sides.right(), context), context)::next;
          });
    }
  }
}
