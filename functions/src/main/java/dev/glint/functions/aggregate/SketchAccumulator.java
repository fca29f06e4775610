package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An accumulator of one argument that keeps an object for each group, and ships it as bytes. */
public abstract class SketchAccumulator<S extends SketchAccumulator.Sketch> implements Accumulator {
  /** A summary of one group's values. */
  public interface Sketch {
    /** Adds a value that is not NULL. Values of a fixed width come in a {@link FixedVector}. */
    void add(Vector values, int row);

    /** Adds what another sketch with the same parameters has written. */
    void merge(ByteBuffer state);

    byte[] toBytes();

    /** Roughly the heap that it takes. */
    int sizeInBytes();
  }

  private final Arena arena;
  private final List<@Nullable S> sketches = new ArrayList<>();
  private long held;
  private long reserved;

  protected SketchAccumulator(Arena arena) {
    this.arena = arena;
  }

  protected abstract S create();

  /** Appends the result of a group; its sketch is null if it had no values. */
  protected abstract void write(@Nullable S sketch, FlatVector out);

  @Override
  public final void grow(int groups) {
    while (sketches.size() < groups) {
      sketches.add(null);
      held += 8;
    }
  }

  @Override
  public final void add(int[] groups, Vector[] arguments, int count) {
    Vector values =
        arguments[0].base() instanceof FixedVector ? arguments[0].fixed() : arguments[0];
    for (int row = 0; row < count; row++) {
      if (!values.isNull(row)) {
        S sketch = sketch(groups[row]);
        held -= sketch.sizeInBytes();
        sketch.add(values, row);
        held += sketch.sizeInBytes();
      }
    }
    account();
  }

  @Override
  public final void merge(int[] groups, Vector states, int count) {
    BytesVector bytes = (BytesVector) states.base();
    for (int row = 0; row < count; row++) {
      if (!states.isNull(row)) {
        S sketch = sketch(groups[row]);
        held -= sketch.sizeInBytes();
        sketch.merge(ByteBuffer.wrap(bytes.getBytes(states.index(row))));
        held += sketch.sizeInBytes();
      }
    }
    account();
  }

  private S sketch(int group) {
    S sketch = sketches.get(group);
    if (sketch == null) {
      sketch = create();
      sketches.set(group, sketch);
      held += sketch.sizeInBytes();
    }
    return sketch;
  }

  private void account() {
    if (held > reserved) {
      arena.reserve(held - reserved);
      reserved = held;
    }
  }

  @Override
  public final void writeStates(int first, int count, FlatVector out) {
    for (S sketch : sketches.subList(first, first + count)) {
      out.append(sketch == null ? null : sketch.toBytes());
    }
  }

  @Override
  public final void writeResults(int first, int count, FlatVector out) {
    for (S sketch : sketches.subList(first, first + count)) {
      write(sketch, out);
    }
  }
}
