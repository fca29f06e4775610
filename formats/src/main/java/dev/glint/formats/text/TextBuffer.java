package dev.glint.formats.text;

import static java.util.Objects.requireNonNull;

import dev.glint.core.files.ByteWords;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * A moving part of a {@link TextFile}'s contents. A line feed always follows the last byte, and
 * then padding, so a search for the end of a field needs no other check.
 */
public final class TextBuffer implements Closeable {
  /** The longest line, or quoted record, that a text file may have. */
  public static final int LONGEST_RECORD = 128 << 20;

  private static final int MAX_BYTES_PER_BATCH = 1 << 20;

  private static final int FIRST_CAPACITY = 1 << 18;
  private static final int PADDING = 16;

  private final Arena arena;
  private @Nullable TextFile file;
  private InputStream in = InputStream.nullInputStream();
  private byte[] bytes = {};
  private long origin;
  private int limit;
  private boolean atEnd;

  public TextBuffer(Arena arena) {
    this.arena = arena;
  }

  /** The text at which a batch of long records ends early. */
  public static long batchBytes(Arena arena) {
    return Math.min(MAX_BYTES_PER_BATCH, arena.limits().batchBytes());
  }

  /** Starts at a position of a file, which is then at index 0. */
  public void open(TextFile text, long position) {
    close();
    file = text;
    bytes = arena.grow(bytes, (int) Math.min(FIRST_CAPACITY, 2 * text.length() + 64) + PADDING);
    origin = position;
    limit = 0;
    atEnd = false;
    try {
      in = text.open(position);
    } catch (IOException e) {
      throw text.failure(e);
    }
    refill(0);
  }

  public TextFile file() {
    return requireNonNull(file);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** The index after the last byte. */
  public int limit() {
    return limit;
  }

  /** Whether the file ends at {@link #limit}. */
  public boolean atEnd() {
    return atEnd;
  }

  /** The position in the file of an index. */
  public long position(int index) {
    return origin + index;
  }

  /** Whether {@link #refill} could not take in more after dropping what lies before an index. */
  public boolean isFull(int keptFrom) {
    return limit - keptFrom >= LONGEST_RECORD;
  }

  /**
   * Drops the bytes before an index, which becomes 0, and reads on; the buffer grows if nothing is
   * dropped.
   */
  public void refill(int keptFrom) {
    if (isFull(keptFrom)) {
      throw TextFileErrors.recordTooLong(
          file().path(), file().lineAt(position(keptFrom)), LONGEST_RECORD);
    }
    limit -= keptFrom;
    origin += keptFrom;
    System.arraycopy(bytes, keptFrom, bytes, 0, limit);
    if (limit > (bytes.length - PADDING) / 2) {
      bytes = arena.grow(bytes, bytes.length + 1);
    }
    try {
      int wanted = bytes.length - PADDING - limit;
      int count = in.readNBytes(bytes, limit, wanted);
      limit += count;
      atEnd = count < wanted;
    } catch (IOException e) {
      throw file().failure(e);
    }
    bytes[limit] = '\n';
    if (atEnd) {
      file().checkUnchanged();
    }
  }

  /** Fails unless the bytes between two indexes are UTF-8. */
  public void checkEncoding(int from, int to) {
    int at = findUndecodable(from, to);
    if (at >= 0) {
      throw TextFileErrors.notInEncoding(
          file().path(), file().lineAt(position(at)), file().encoding());
    }
  }

  /** The first index between two at which the bytes are not UTF-8, or -1. */
  public int findUndecodable(int from, int to) {
    int at = from;
    while (at < to) {
      long word = ByteWords.word(bytes, at);
      // A fixed step lets the processor run ahead; the computed one below waits for each word.
      if (((word | ByteWords.word(bytes, at + Long.BYTES)) & ByteWords.HIGH_BITS) == 0) {
        at += 2 * Long.BYTES;
        continue;
      }
      int step =
          (byte) word >= 0
              ? ByteWords.firstMarked(word & ByteWords.HIGH_BITS)
              : ByteWords.multibyteLength((int) word);
      if (step == 0) {
        return at;
      }
      at += step;
    }
    return -1;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw file().failure(e);
    }
  }
}
