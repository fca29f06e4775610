package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reusable view of chosen rows of another batch. A column is gathered when it is first read, so
 * kernels always see dense vectors and unread columns cost nothing.
 */
public final class Selection implements Batch {
  private final Arena arena;
  private Batch source = Batch.of(0);
  private int[] rows = {};
  private int count;
  private @Nullable Gatherer[] gatherers = {};
  private @Nullable Vector[] gathered = {};

  public Selection(Arena arena) {
    this.arena = arena;
  }

  /** The given rows, which may repeat and come in any order. The array is borrowed. */
  public Batch of(Batch batch, int[] chosen, int size) {
    source = batch;
    rows = chosen;
    count = size;
    Arrays.fill(gathered, null);
    return this;
  }

  /** The given rows, which are distinct and ascending; the batch itself if they are all of it. */
  public Batch subset(Batch batch, int[] chosen, int size) {
    return size == batch.size() ? batch : of(batch, chosen, size);
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  @OutOfLine
  public Vector column(int index) {
    if (index >= gathered.length) {
      gathered = Arrays.copyOf(gathered, index + 1);
      gatherers = Arrays.copyOf(gatherers, index + 1);
    }
    Vector vector = gathered[index];
    if (vector == null) {
      Gatherer gatherer = gatherers[index];
      if (gatherer == null) {
        gatherer = new Gatherer(arena);
        gatherers[index] = gatherer;
      }
      vector = gatherer.gather(source.column(index), rows, count);
      gathered[index] = vector;
    }
    return vector;
  }
}
