package dev.glint.execution.vector;

/** The columns of one batch followed by those of another, of the same size. */
public record ConcatenatedBatch(Batch left, Batch right) implements Batch {
  @Override
  public int size() {
    return left.size();
  }

  @Override
  public int width() {
    return left.width() + right.width();
  }

  @Override
  public Vector column(int index) {
    int split = left.width();
    return index < split ? left.column(index) : right.column(index - split);
  }
}
