package dev.glint.formats.text;

import dev.glint.execution.memory.Arena;
import java.io.Closeable;

/**
 * Moves over the records of a {@link TextRange}. The current one lies whole in the buffer, and is
 * UTF-8.
 */
public abstract class RecordCursor implements Closeable {
  /** What {@link #findRecord} answers when the buffer ends too soon. */
  protected static final int INCOMPLETE = -1;

  protected final TextBuffer buffer;
  protected int from;
  protected int to;
  private int next;
  private long end;
  private Runnable beforeRefill = () -> {};

  protected RecordCursor(Arena arena) {
    this.buffer = new TextBuffer(arena);
  }

  /**
   * Sets {@link #from} and {@link #to} to the first record at or after an index, and returns where
   * the next may start. If only filler is left, {@code from} is past {@code to}.
   */
  protected abstract int findRecord(int start);

  /** Sets what to do before the buffer's contents move. */
  public final void beforeRefill(Runnable action) {
    beforeRefill = action;
  }

  /**
   * Starts on a range. One that starts inside a file passes over the record that the range before
   * it ends with.
   */
  public void open(TextRange range) {
    beforeRefill.run();
    buffer.open(range.file(), Math.max(0, range.from() - 1));
    next = 0;
    end = range.to();
    if (range.from() > 0) {
      move();
    }
  }

  public final boolean next() {
    while (buffer.position(next) < end && move()) {
      if (from <= to) {
        buffer.checkEncoding(from, to);
        return true;
      }
    }
    return false;
  }

  public final TextBuffer buffer() {
    return buffer;
  }

  public final int from() {
    return from;
  }

  public final int to() {
    return to;
  }

  @Override
  public final void close() {
    buffer.close();
  }

  private boolean move() {
    while (next < buffer.limit() || !buffer.atEnd()) {
      int after = findRecord(next);
      if (after != INCOMPLETE) {
        next = after;
        return true;
      }
      beforeRefill.run();
      buffer.refill(next);
      next = 0;
    }
    return false;
  }
}
