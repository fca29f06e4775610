package dev.glint.typed;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Task;
import dev.glint.execution.plan.Pipe;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.FlatVector;
import dev.glint.rdd.function.FlatMapGroupsFunction;
import dev.glint.session.run.Schemas;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/**
 * Passes each group through user code. Rows are sorted and streamed, so a group need not fit in
 * memory.
 */
public record MapGroups<K, V>(GroupedSide<K, V> side, FlatMapGroupsFunction<K, V, ?> function)
    implements ObjectSource, Serializable {
  @Override
  public String describe() {
    return "MapGroups";
  }

  @Override
  public Plan plan(List<Plan> inputs, Sink sink) {
    Writer writer = sink.writer();
    return new Pipe(
        side.arrange(inputs.get(0), 0),
        sink.label(),
        sink.types(),
        (batches, context) -> writer.open(results(batches, context), context));
  }

  private Iterator<Object> results(BatchStream input, OperatorContext context) {
    FlatMapGroupsFunction<K, V, ?> own = Task.ownedByCurrent(function);
    GroupReader<V> groups = new GroupReader<>(input, side);
    FlatVector[] key = FlatVector.of(Schemas.types(side.keys().type()), context.arena());
    return new Flattening<>(
        () -> {
          if (!groups.nextGroup()) {
            return null;
          }
          groups.copyKey(key);
          return requireNonNull(
              own.call(side.keys().readFields(key, 0), groups.enter(key)),
              "The function of a group returned null");
        });
  }
}
