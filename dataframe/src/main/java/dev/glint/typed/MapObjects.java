package dev.glint.typed;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.encoder.StructCodec;
import dev.glint.execution.plan.Pipe;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.logical.Operation;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapPartitionsFunction;
import dev.glint.session.run.Schemas;
import java.util.Iterator;
import java.util.List;

/** Reads each partition as objects, passes them through user code, and writes what comes back. */
public record MapObjects<T, U>(
    String describe,
    StructCodec<T> input,
    MapPartitionsFunction<T, U> function,
    StructCodec<U> output)
    implements Operation {
  /** A function of single objects as one of partitions. */
  public static <T, U> MapPartitionsFunction<T, U> each(MapFunction<T, U> function) {
    return objects ->
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return objects.hasNext();
          }

          @Override
          public U next() {
            try {
              return function.call(objects.next());
            } catch (Exception e) {
              throw Unchecked.rethrow(e);
            }
          }
        };
  }

  /** A function from an object to any number of them as one of partitions. */
  public static <T, U> MapPartitionsFunction<T, U> flat(FlatMapFunction<T, U> function) {
    return objects ->
        new Flattening<>(
            () ->
                objects.hasNext()
                    ? requireNonNull(
                        function.call(objects.next()), "flatMap's function returned null")
                    : null);
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return plan(inputs.get(0), false);
  }

  @Override
  public boolean streams() {
    return true;
  }

  @Override
  public Plan planForFirstRows(Plan input) {
    return plan(input, true);
  }

  private Plan plan(Plan rows, boolean trickles) {
    return new Pipe(
        rows, describe, Schemas.types(output.type()), operator(input, function, output, trickles));
  }

  private static <T, U> OperatorFactory operator(
      StructCodec<T> input,
      MapPartitionsFunction<T, U> function,
      StructCodec<U> output,
      boolean trickles) {
    return (batches, work) -> {
      try {
        ObjectWriter<U> writer =
            new ObjectWriter<>(
                Task.ownedByCurrent(function).call(new ObjectReader<>(batches, input)),
                output,
                work.batchSize(),
                work.arena());
        return trickles ? writer.trickling() : writer;
      } catch (Exception e) {
        throw Unchecked.rethrow(e);
      }
    };
  }
}
