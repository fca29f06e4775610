package dev.glint.execution.vector;

/** A batch whose vectors are all there. */
record ColumnBatch(int size, Vector[] columns) implements Batch {
  @Override
  public int width() {
    return columns.length;
  }

  @Override
  public Vector column(int index) {
    return columns[index];
  }
}
