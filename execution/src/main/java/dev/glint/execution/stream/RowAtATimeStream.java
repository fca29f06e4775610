package dev.glint.execution.stream;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BatchStream;

/**
 * Gives its input a row at a time, so that users' code below a limit is not called on rows beyond
 * the last one wanted. For speed the batches grow after the first thousand rows, though never past
 * a sixty-fourth of the rows so far.
 */
public final class RowAtATimeStream extends RowLimitedStream {
  private static final int SINGLE_ROWS = 1024;

  public RowAtATimeStream(BatchStream input, Arena arena) {
    super(input, RowAtATimeStream::sizeAfter, arena);
  }

  /** The most rows of the batch that follows so many. */
  public static int sizeAfter(long rows) {
    return rows < SINGLE_ROWS ? 1 : (int) Math.min(rows / 64, Integer.MAX_VALUE);
  }
}
