package dev.glint.typed;

import dev.glint.core.task.Task;
import dev.glint.encoder.ObjectDecoder;
import dev.glint.encoder.StructCodec;
import dev.glint.encoder.ValueCodec;
import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate whose state is a Java object. The object is encoded only to cross a shuffle or to
 * spill.
 *
 * @param identity equal only for the same aggregator
 */
public record ObjectAggregate<I, B, O>(
    String name,
    Serializable identity,
    Steps<I, B, O> steps,
    StructCodec<I> input,
    ValueCodec<B> buffer,
    ValueCodec<O> output)
    implements AggregateFunction {
  /** What each group's object is taken to hold, for the memory budget. */
  private static final int BYTES_PER_GROUP = 64;

  /** The user's four functions. */
  public interface Steps<I, B, O> extends Serializable {
    /** The object whose {@code reduce} gets the values. */
    Object aggregator();

    B zero();

    B reduce(B buffer, I value);

    B merge(B left, B right);

    O finish(B buffer);
  }

  @Override
  public DataType type() {
    return output.type();
  }

  @Override
  public DataType stateType() {
    return buffer.type();
  }

  @Override
  public boolean orderSensitive() {
    return true;
  }

  @Override
  public boolean isUserCode() {
    return true;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new Buffers(arena);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectAggregate<?, ?, ?> that
        && identity.equals(that.identity)
        && input.type().equals(that.input.type());
  }

  @Override
  public int hashCode() {
    return identity.hashCode();
  }

  @SuppressWarnings("NullAway") // A buffer may be null if the user's functions make it so.
  private final class Buffers implements Accumulator {
    private final Steps<I, B, O> own = Task.ownedByCurrent(steps);
    private final ObjectDecoder<I> values = input.newDecoder();
    private final Arena arena;
    private final List<B> buffers = new ArrayList<>();

    Buffers(Arena arena) {
      this.arena = arena;
      values.readOnlyBy(List.of(own.aggregator()), "reduce", 2);
    }

    @Override
    public void grow(int groups) {
      arena.reserve((long) BYTES_PER_GROUP * Math.max(0, groups - buffers.size()));
      while (buffers.size() < groups) {
        buffers.add(own.zero());
      }
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      values.bind(arguments, count);
      for (int i = 0; i < count; i++) {
        B before = buffers.get(groups[i]);
        B after = own.reduce(before, values.read(i));
        // Storing a reference costs the collector's barrier.
        if (after != before) {
          buffers.set(groups[i], after);
        }
      }
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      for (int i = 0; i < count; i++) {
        buffers.set(groups[i], own.merge(buffers.get(groups[i]), buffer.readOrNull(states, i)));
      }
    }

    @Override
    public void writeStates(int first, int count, FlatVector out) {
      for (int i = first; i < first + count; i++) {
        buffer.writeOrNull(buffers.get(i), out);
      }
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      for (int i = first; i < first + count; i++) {
        output.writeOrNull(own.finish(buffers.get(i)), out);
      }
    }
  }
}
