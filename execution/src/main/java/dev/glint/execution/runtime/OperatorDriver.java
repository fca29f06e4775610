package dev.glint.execution.runtime;

import dev.glint.core.serial.Reentrant;
import java.io.Serializable;
import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One {@code mapPartitions} of a query's lineage. It gives its body a {@link OperatorContext},
 * checks for cancellation between elements, and frees the memory after the last. Tasks share it: an
 * operator that calls a user's function asks its task for a copy.
 *
 * @param metrics where to add the step's time, or null
 */
public record OperatorDriver<A, B>(
    String name, QueryOptions options, @Nullable OperatorMetrics metrics, Body<A, B> body)
    implements dev.glint.rdd.function.Function2<Integer, Iterator<A>, Iterator<B>>, Reentrant {
  /** Turns one partition's input into its output, which ends with null. */
  @FunctionalInterface
  public interface Body<A, B> extends Serializable {
    Supplier<@Nullable B> open(Iterator<A> input, OperatorContext context);
  }

  @Override
  public Iterator<B> call(Integer partition, Iterator<A> input) {
    OperatorContext context = new OperatorContext(name, partition, options, metrics);
    Supplier<@Nullable B> output =
        metrics == null ? body.open(input, context) : timed(input, context, metrics);
    return new SupplierIterator<>(
        () -> {
          context.checkCancelled();
          B element = output.get();
          if (element == null) {
            context.close();
          }
          return element;
        });
  }

  private Supplier<@Nullable B> timed(
      Iterator<A> input, OperatorContext context, OperatorMetrics times) {
    Iterator<A> untimedInput =
        new SupplierIterator<>(clocked(() -> input.hasNext() ? input.next() : null, times, -1));
    long start = System.nanoTime();
    Supplier<@Nullable B> output = body.open(untimedInput, context);
    times.took(System.nanoTime() - start);
    return clocked(output, times, 1);
  }

  private static <T> Supplier<@Nullable T> clocked(
      Supplier<@Nullable T> source, OperatorMetrics times, int sign) {
    return () -> {
      long start = System.nanoTime();
      T element = source.get();
      times.took(sign * (System.nanoTime() - start));
      return element;
    };
  }
}
