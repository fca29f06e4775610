package dev.glint.typed;

import dev.glint.core.serial.Reentrant;
import dev.glint.encoder.StructCodec;
import dev.glint.execution.expression.Call;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.vector.Batch;
import dev.glint.logical.Attribute;
import dev.glint.logical.Fusible;
import dev.glint.logical.LogicalPlan;
import dev.glint.rdd.RDD;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.session.run.Execution;
import dev.glint.session.run.ResourceCleaner;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Lambdas that follow each other, and the source of their objects.
 *
 * <pre>
 * Encode(g(Decode                     Encode(g(f(Decode
 *   Encode(f(Decode           =>        input
 *     input
 * </pre>
 *
 * The encoder is left out where Spark leaves it out: between neighbours that agree on the class. A
 * program can tell, by a field that is not encoded or a decimal that is not rounded. Anything else
 * between two lambdas, a cache included, makes the second see what was encoded.
 */
public record ObjectRun(ObjectSource source, List<LogicalPlan> inputs, List<ObjectStep> steps) {
  /** The objects of a plan's rows, with no lambda yet. */
  public static ObjectRun reading(LogicalPlan rows, Decoding<?> decoding, ObjectLayout layout) {
    return new ObjectRun(
        new DecodedRows(erased(decoding.codec()), layout),
        List.of(Decoding.project(rows, decoding.columns())),
        List.of());
  }

  static ObjectRun of(MapObjects operation, List<LogicalPlan> inputs) {
    return new ObjectRun(operation.source(), inputs, operation.steps());
  }

  static ObjectRun of(FilterObjects filters, LogicalPlan.Filter node) {
    Decoding<Object> decoding =
        new Decoding<>(((Call) node.condition()).arguments(), filters.codec());
    return reading(node.input(), decoding, filters.layout()).then(filters.steps());
  }

  public ObjectRun then(List<ObjectStep> more) {
    List<ObjectStep> all = new ArrayList<>(steps);
    all.addAll(more);
    return new ObjectRun(source, inputs, all);
  }

  /** This run's objects as rows. */
  LogicalPlan writing(MapObjects.Output output, List<Attribute> columns) {
    return new LogicalPlan.Extension(new MapObjects(source, steps, output), inputs, columns);
  }

  /** This run with the lambdas before it, as far as an RDD's tasks can call them. */
  public ObjectRun forRdd(Predicate<LogicalPlan> isCached) {
    return extended(plan -> isCached.test(plan) || readsGroups(plan));
  }

  /**
   * The objects of a run that is {@link #forRdd}.
   *
   * @param execution that of the input, if there is one
   * @param closesIt whether to close that once nothing can compute the RDD
   */
  public RDD<Object> toRdd(Execution execution, boolean closesIt) {
    if (source instanceof ObjectScan scan) {
      if (closesIt) {
        execution.close();
      }
      return scan.objects().mapPartitions(new Steps(steps));
    }
    Decode decode = new Decode(((DecodedRows) source).codec(), steps);
    if (closesIt) {
      ResourceCleaner.release(decode, execution::close);
    }
    return execution.batches().mapPartitions(decode);
  }

  /** The plan whose rows are decoded, for a run that starts with {@link DecodedRows}. */
  LogicalPlan rows() {
    return inputs.get(0).inputs().get(0);
  }

  /** The node that makes a plan's rows, below those that only name them, or one that stays. */
  private static LogicalPlan origin(LogicalPlan plan, Predicate<LogicalPlan> stays) {
    LogicalPlan node = plan;
    while (node instanceof LogicalPlan.Project project
        && !stays.test(node)
        && project.expressions().equals(project.input().output())) {
      node = project.input();
    }
    return node;
  }

  /** This run with all lambdas before it, as far back as a node that {@code stays}. */
  ObjectRun extended(Predicate<LogicalPlan> stays) {
    ObjectRun run = this;
    while (run.source instanceof DecodedRows decoded) {
      LogicalPlan below = origin(run.rows(), stays);
      Fusible work = stays.test(below) ? null : Fusible.of(below);
      if (work instanceof FilterObjects filters && filters.layout().equals(decoded.layout())) {
        run = of(filters, (LogicalPlan.Filter) below).then(run.steps);
      } else if (work instanceof MapObjects producer
          && decoded.layout().equals(producer.output().layout())) {
        run = of(producer, below.inputs()).then(producer.output().handOver()).then(run.steps);
      } else {
        break;
      }
    }
    return run;
  }

  @SuppressWarnings("unchecked") // The Dataset's type parameter vouches for the objects.
  static StructCodec<Object> erased(StructCodec<?> codec) {
    return (StructCodec<Object>) codec;
  }

  private static boolean readsGroups(LogicalPlan plan) {
    return Fusible.of(plan) instanceof MapObjects producer
        && !(producer.source() instanceof DecodedRows || producer.source() instanceof ObjectScan);
  }

  private record Steps(List<ObjectStep> steps)
      implements FlatMapFunction<Iterator<Object>, Object>, Reentrant {
    @Override
    public Iterator<Object> call(Iterator<Object> objects) {
      return ObjectStep.apply(steps, objects);
    }
  }

  private record Decode(StructCodec<Object> codec, List<ObjectStep> steps)
      implements FlatMapFunction<Iterator<Batch>, Object>, Reentrant {
    @Override
    public Iterator<Object> call(Iterator<Batch> batches) {
      return ObjectStep.apply(steps, new ObjectReader<>(SupplierIterator.stream(batches), codec));
    }
  }
}
