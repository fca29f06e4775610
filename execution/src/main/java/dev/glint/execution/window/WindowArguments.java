package dev.glint.execution.window;

/** The evaluated arguments of one call, for all rows of the chunk that the operator holds. */
public final class WindowArguments {
  private final RowStore store;
  private final int[] columns;

  WindowArguments(RowStore store, int[] columns) {
    this.store = store;
    this.columns = columns;
  }

  public int count() {
    return columns.length;
  }

  /** A new cursor whose columns are the arguments. Each chunk starts it afresh. */
  public WindowCursor cursor() {
    return store.cursor(columns);
  }

  /** Whether some of the chunk is on disk, where a cursor cannot go back. */
  boolean hasSpilled() {
    return store.spilledRows() > 0;
  }

  /** How many rows of the current chunk make a batch. */
  public int pageRows() {
    return store.pageRows();
  }
}
