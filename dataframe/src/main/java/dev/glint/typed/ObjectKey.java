package dev.glint.typed;

import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.encoder.ObjectEncoder;
import dev.glint.encoder.SingleColumn;
import dev.glint.encoder.ValueCodec;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Vector;
import dev.glint.logical.Fusible;
import dev.glint.logical.LogicalPlan;
import dev.glint.rdd.function.MapFunction;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The function of {@code groupByKey}, whose result is a column after those of the objects. After a
 * lambda it gets that one's objects, before they are written.
 *
 * @param identity equal only for the same function
 */
public record ObjectKey<T, K>(
    UUID identity, ObjectLayout layout, MapFunction<T, K> function, ValueCodec<K> codec)
    implements Fusible, Serializable {
  /** Not deterministic: a lambda may keep count, or rely on the filters before it. */
  public Expression call(Decoding<T> input) {
    return UserCalls.of(
        "key", this, input, UserCalls.ForTask.copying(function), codec, CallBuilder::positional);
  }

  @Override
  public LogicalPlan fuse(LogicalPlan node) {
    LogicalPlan input = node.inputs().get(0);
    LogicalPlan below = Fusible.fused(input);
    List<Expression> columns = node.expressions();
    if (below == null
        || !(Fusible.of(below) instanceof MapObjects producer)
        || !layout.equals(producer.output().layout())
        || !columns.subList(0, columns.size() - 1).equals(input.output())) {
      return node;
    }
    return ObjectRun.of(producer, below.inputs())
        .then(producer.output().handOver())
        .writing(producer.output().with(this), node.output());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectKey<?, ?> that && identity.equals(that.identity);
  }

  @Override
  public int hashCode() {
    return identity.hashCode();
  }

  @Override
  public String toString() {
    return identity.toString();
  }

  /** The batches that {@code writer} makes of some objects, with their keys. */
  BatchStream appendTo(
      Iterator<Object> objects, Function<Iterator<Object>, BatchStream> writer, Arena arena) {
    Keyed keyed = new Keyed(objects, arena);
    BatchStream batches = writer.apply(keyed);
    return () -> {
      keyed.keys.reset();
      Batch values = batches.next();
      return values == null ? null : new WithKeys(values, keyed.keys);
    };
  }

  /** Notes the key of each object that passes, and pauses once the keys fill a batch. */
  private final class Keyed implements Iterator<Object> {
    private final MapFunction<T, K> own = Task.ownedByCurrent(function);
    private final Iterator<Object> objects;
    private final ObjectEncoder<K> keys;

    Keyed(Iterator<Object> objects, Arena arena) {
      this.objects = objects;
      this.keys = new SingleColumn<>(codec).newEncoder(arena);
    }

    @Override
    public boolean hasNext() {
      return (keys.size() == 0 || !keys.isFull()) && objects.hasNext();
    }

    @Override
    @SuppressWarnings("unchecked") // The layouts agree.
    public Object next() {
      Object object = objects.next();
      try {
        keys.append(own.call((T) object));
      } catch (Exception e) {
        throw Unchecked.rethrow(e);
      }
      return object;
    }
  }

  private record WithKeys(Batch values, Batch keys) implements Batch {
    @Override
    public int size() {
      return values.size();
    }

    @Override
    public int width() {
      return values.width() + 1;
    }

    @Override
    public Vector column(int index) {
      return index < values.width() ? values.column(index) : keys.column(0);
    }
  }
}
