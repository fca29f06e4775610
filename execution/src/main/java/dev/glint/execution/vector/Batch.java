package dev.glint.execution.vector;

/**
 * Some thousand rows, column by column. A batch and its vectors belong to the operator that made
 * them, and are valid until that operator is asked for its next batch; to keep rows, append them to
 * vectors of your own or make a {@link PackedBatch}. A column may be computed when first asked for.
 */
public interface Batch {
  /** The number of rows. */
  int size();

  /** The number of columns. */
  int width();

  /** A column, of exactly {@link #size} rows. */
  Vector column(int index);

  /** A batch of the given vectors; the array is not copied. */
  static Batch of(int size, Vector... columns) {
    return new ColumnBatch(size, columns);
  }
}
