package dev.glint.execution.vector;

/**
 * A batch whose dictionaries stay so in a {@link PackedBatch}, where that is shorter. Only an
 * {@link Unpacker} reads such a packed batch, and its size says little about that of its rows.
 */
@SuppressWarnings("ArrayRecordComponent")
public record EncodedBatch(int size, Vector[] columns) implements Batch {
  @Override
  public int width() {
    return columns.length;
  }

  @Override
  public Vector column(int index) {
    return columns[index];
  }
}
