package dev.glint.sketches;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.vector.Vector;
import dev.glint.functions.aggregate.SketchAccumulator;
import java.nio.ByteBuffer;

/** What a sketch aggregate knows of one group, in terms of boxed values and byte arrays. */
interface SketchState extends SketchAccumulator.Sketch {
  /** Adds the aggregate's argument, which is not NULL. By default that is itself a sketch. */
  default void add(Object value) {
    merge((byte[]) value);
  }

  void merge(byte[] bytes);

  /** The aggregate's boxed result. */
  default Object result() {
    return toBytes();
  }

  @Override
  default void add(Vector values, int row) {
    add(requireNonNull(values.get(row)));
  }

  @Override
  default void merge(ByteBuffer state) {
    byte[] bytes = new byte[state.remaining()];
    state.get(bytes);
    merge(bytes);
  }
}
