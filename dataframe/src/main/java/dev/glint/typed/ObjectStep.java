package dev.glint.typed;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.encoder.ObjectDecoder;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapPartitionsFunction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One lambda that a partition's objects pass through.
 *
 * @param label its name in plans; empty for the engine's own
 * @param function of the interface that its kind names
 */
public record ObjectStep(Kind kind, String label, Serializable function) implements Serializable {
  /** What a step does with its function. */
  public enum Kind {
    MAP,
    FILTER,
    FLAT_MAP,
    MAP_PARTITIONS
  }

  public static ObjectStep map(MapFunction<?, ?> function) {
    return new ObjectStep(Kind.MAP, "MapObjects", function);
  }

  public static ObjectStep flatMap(FlatMapFunction<?, ?> function) {
    return new ObjectStep(Kind.FLAT_MAP, "FlatMapObjects", function);
  }

  public static ObjectStep mapPartitions(MapPartitionsFunction<?, ?> function) {
    return new ObjectStep(Kind.MAP_PARTITIONS, "MapPartitions", function);
  }

  static ObjectStep filter(FilterFunction<?> function) {
    return new ObjectStep(Kind.FILTER, "FilterObjects", function);
  }

  /** Two calls with one function are two steps, since it may draw random numbers. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  /** The objects after all steps, each of which has this task's copy of its function. */
  static Iterator<Object> apply(List<ObjectStep> steps, Iterator<Object> input) {
    if (input instanceof ObjectReader<Object> rows) {
      noteReaders(steps, rows.decoder());
    }
    Iterator<Object> objects = input;
    for (int i = 0; i < steps.size(); ) {
      int first = i;
      while (i < steps.size() && steps.get(i).isOneToOne()) {
        i++;
      }
      objects =
          i > first ? new Loop(objects, steps.subList(first, i)) : steps.get(i++).spread(objects);
    }
    return objects;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The kind names the interface.
  <F> F own() {
    return (F) Task.ownedByCurrent(function);
  }

  /** An object passes through filters, and ends in the first function that turns it into others. */
  private static void noteReaders(List<ObjectStep> steps, ObjectDecoder<Object> decoder) {
    List<Object> readers = new ArrayList<>();
    for (ObjectStep step : steps) {
      readers.add(step.function);
      if (step.kind == Kind.MAP || step.kind == Kind.FLAT_MAP) {
        decoder.readOnlyBy(readers, "call", 1);
      }
      if (step.kind != Kind.FILTER) {
        return;
      }
    }
  }

  private boolean isOneToOne() {
    return kind == Kind.MAP || kind == Kind.FILTER;
  }

  private Iterator<Object> spread(Iterator<Object> objects) {
    if (kind == Kind.FLAT_MAP) {
      FlatMapFunction<Object, Object> own = own();
      return new Flattening<>(
          () ->
              objects.hasNext()
                  ? requireNonNull(own.call(objects.next()), "flatMap's function returned null")
                  : null);
    }
    try {
      return this.<MapPartitionsFunction<Object, Object>>own().call(objects);
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
  }

  /** Maps and filters in one loop, with no iterator between them. */
  private static final class Loop extends Lookahead<Object> {
    private final Iterator<Object> input;
    private final Object[] functions;
    private final boolean[] filters;

    Loop(Iterator<Object> input, List<ObjectStep> steps) {
      this.input = input;
      this.functions = new Object[steps.size()];
      this.filters = new boolean[steps.size()];
      for (int i = 0; i < functions.length; i++) {
        functions[i] = steps.get(i).own();
        filters[i] = steps.get(i).kind() == Kind.FILTER;
      }
    }

    @Override
    @SuppressWarnings("unchecked") // Each function takes what the one before it gives.
    protected boolean advance() throws Exception {
      while (input.hasNext()) {
        Object object = input.next();
        int step = 0;
        for (; step < functions.length; step++) {
          if (!filters[step]) {
            object = ((MapFunction<Object, Object>) functions[step]).call(object);
          } else if (!((FilterFunction<Object>) functions[step]).call(object)) {
            break;
          }
        }
        if (step == functions.length) {
          return found(object);
        }
        Cancellation.checkCaller();
      }
      return false;
    }
  }
}
