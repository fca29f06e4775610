package dev.glint.formats.text;

import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import java.io.Closeable;

/**
 * Moves over the records of a {@link TextRange}. The current one lies whole in the buffer, and is
 * UTF-8 unless the mode tolerates other bytes.
 */
public abstract class RecordCursor implements Closeable {
  /** What {@link #findRecord} answers when the buffer ends too soon. */
  protected static final int INCOMPLETE = -1;

  protected final TextBuffer buffer;
  protected int from;
  protected int to;
  private final boolean toleratesEncoding;
  private boolean undecodable;
  private int next;
  private long end;
  ;

  protected RecordCursor(Options options, Arena arena) {
    this.toleratesEncoding = MalformedRecords.isTolerant(options);
    this.buffer = new TextBuffer(arena);
  }

  /**
   * Sets {@link #from} and {@link #to} to the first record at or after an index, and returns where
   * the next may start. If only filler is left, {@code from} is past {@code to}.
   */
  protected abstract int findRecord(int start);

  /**
   * Starts on a range. One that starts inside a file passes over the record that the range before
   * it ends with.
   */
  public void open(TextRange range) {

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
        undecodable = buffer.findUndecodable(from, to) >= 0;
        if (undecodable && !toleratesEncoding) {
          buffer.checkEncoding(from, to);
        }
        if (to - from > TextBuffer.LONGEST_RECORD) {
          TextFile file = buffer.file();
          throw TextFileErrors.recordTooLong(
              file.path(), file.lineAt(buffer.position(from)), TextBuffer.LONGEST_RECORD);
        }
        return true;
      }
    }
    return false;
  }

  /** Whether the record has bytes outside the file's encoding. */
  public final boolean isUndecodable() {
    return undecodable;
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

      buffer.refill(next);
      next = 0;
    }
    return false;
  }
}
