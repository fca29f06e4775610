package dev.glint.execution.memory;

/**
 * How large the buffers that cannot spill may be, so that those of all running tasks fit in the
 * budget together. A single row may pass any of them.
 *
 * @param batchBytes the rows that an operator reads or copies at a time
 * @param writerBytes what a file's writer holds back, such as a row group
 */
public record BufferLimits(long batchBytes, long writerBytes) {
  private static final long MIN_BATCH_BYTES = 64 << 10;
  private static final long MAX_BATCH_BYTES = 8 << 20;

  /** A task has several operators, each with a few batches whose buffers grow by doubling. */
  private static final int BATCHES_PER_TASK = 64;

  private static final int BATCHES_PER_EVALUATION = 4;
  private static final int WRITER_BUFFERS_PER_TASK = 4;
  private static final int BYTES_PER_COLUMN = 8;

  /** The limits of work outside a task, whose batches a task of any budget may have to read. */
  public static final BufferLimits DEFAULT = new BufferLimits(1 << 20, Long.MAX_VALUE);

  /** The limits of each of {@code tasks} tasks that share a budget. */
  public static BufferLimits of(long budget, int tasks) {
    long share = budget / tasks;
    return new BufferLimits(
        Math.max(MIN_BATCH_BYTES, Math.min(MAX_BATCH_BYTES, share / BATCHES_PER_TASK)),
        Math.max(MIN_BATCH_BYTES, share / WRITER_BUFFERS_PER_TASK));
  }

  /** The intermediate and final values of an operator's expressions. */
  public long evaluationBytes() {
    return BATCHES_PER_EVALUATION * batchBytes;
  }

  /** How many rows of {@code rowBytes} each make a batch, from 1 to {@code maxRows}. */
  public int rowsOfBytes(long rowBytes, int maxRows) {
    return (int) Math.max(1, Math.min(maxRows, batchBytes / Math.max(1, rowBytes)));
  }

  /** {@link #rowsOfBytes} for rows of so many columns, whose long values are only pointed at. */
  public int rowsOfColumns(int columns, int maxRows) {
    return rowsOfBytes((long) BYTES_PER_COLUMN * columns, maxRows);
  }
}
