package dev.glint.execution.vector;

import dev.glint.jit.OutOfLine;

/** Chosen columns of a batch, which are read only when asked for. */
public record ProjectedBatch(Batch batch, int[] positions) implements Batch {
  /** The first {@code count} columns. */
  public static Batch leading(Batch batch, int count) {
    return count == batch.width()
        ? batch
        : new ProjectedBatch(batch, Rows.sequence(new int[count], 0, count));
  }

  @Override
  public int size() {
    return batch.size();
  }

  @Override
  public int width() {
    return positions.length;
  }

  @Override
  public Vector column(int index) {
    return batch.column(positions[index]);
  }

  /** Reads all the columns into an array, and returns it. */
  @OutOfLine
  public static Vector[] read(Batch batch, int[] positions, Vector[] into) {
    for (int i = 0; i < positions.length; i++) {
      into[i] = batch.column(positions[i]);
    }
    return into;
  }
}
