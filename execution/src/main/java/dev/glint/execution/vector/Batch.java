package dev.glint.execution.vector;

/**
 * Up to a few thousand rows, column by column. A batch and its vectors belong to the operator that
 * made them, and are valid until that operator is asked for its next batch; to keep rows, append
 * them to vectors of your own or make a {@link PackedBatch}. A column may be computed when first
 * asked for.
 *
 * <p>Constants and dictionaries can make a batch far larger when copied than it is, so an operator
 * that copies rows reads them through a {@link BatchSplitter}.
 */
public interface Batch {
  /** The number of rows. */
  int size();

  /** The number of columns. */
  int width();

  /** A column, of exactly {@link #size} rows. */
  Vector column(int index);

  /** The bytes of a copy of the widest row, or more. It reads every column. */
  default long maxRowBytes() {
    long bytes = 0;
    for (int i = 0, width = width(); i < width; i++) {
      bytes += column(i).base().maxRowBytes();
    }
    return bytes;
  }

  /** A batch of the given vectors; the array is not copied. */
  static Batch of(int size, Vector... columns) {
    return new ColumnBatch(size, columns);
  }
}
