package dev.glint.execution.scan;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.Vector;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads splits one after another in one task, reusing its buffers. It moves a window over a split's
 * rows; the scan reads the columns of its filters first, and the others only for the rows that
 * pass.
 */
public interface SplitReader<S extends Split> extends AutoCloseable {
  /** Starts on a split, leaving the one before. */
  void open(S split) throws IOException;

  /**
   * Summarizes a split without reading its rows; null if that cannot be done. The parts of a
   * divided row group all give its columns, and only the first gives its rows.
   */
  default @Nullable SplitSummary summarize(S split) throws IOException {
    return null;
  }

  /** The position in its file of the current window's first row. Readers of Parquet know it. */
  default long rowIndex() {
    throw GeneralErrors.unsupported("the index of a row in this file");
  }

  /** Moves to the next window and returns its number of rows, or 0 at the end of the split. */
  int advance() throws IOException;

  /**
   * Reads one of the request's columns in the current window, at most once; it may be left unread.
   * The vector is valid until the window moves, and may borrow {@code rows}, which stays as it is.
   *
   * @param column a position in {@link ScanRequest#columns}
   * @param rows the wanted rows of the window, ascending, or null for all
   * @param count how many rows are wanted, at least one
   */
  Vector read(int column, int @Nullable [] rows, int count) throws IOException;

  @Override
  void close() throws IOException;
}
