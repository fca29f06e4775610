package dev.glint.formats.parquet.encoding;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * A large page that is read and decompressed as its values are wanted, through buffers that stay in
 * a core's cache. Some writers make one page of a whole chunk, up to 100 MB.
 */
public final class SnappyStream {
  /** Smaller pages are decompressed whole. */
  public static final int WINDOW = 256 << 10;

  /** How far back the copies of nearly every compressor reach. */
  private static final int HISTORY = 64 << 10;

  private static final int INPUT_STEP = 128 << 10;
  private static final int OUTPUT_STEP = 16 << 10;

  private final Buffer input;
  private final Buffer window;
  private final Snappy snappy = new Snappy();
  private @Nullable OpenFile file;
  private long storedStart;
  private long storedEnd;
  private long storedCursor;
  private int length;
  private boolean keepsAll;

  /** Which byte of the page lies first in the window. */
  private long base;

  private long produced;

  public SnappyStream(Buffer input, Buffer window) {
    this.input = input;
    this.window = window;
  }

  /** Starts on stored bytes that lie in the file, and that claim to make {@code pageLength}. */
  public void open(OpenFile source, long position, int storedLength, int pageLength) {
    file = source;
    storedStart = position;
    storedEnd = position + storedLength;
    length = pageLength;
    keepsAll = false;
    rewind();
  }

  public int length() {
    return length;
  }

  /** The end of the bytes that are there. */
  public long loaded() {
    return Math.min(produced, length);
  }

  /**
   * Makes the page's bytes from {@code from} up to {@code to} readable; earlier ones are not asked
   * for again. Returns the address that the page's first byte would have.
   */
  @OutOfLine
  public long load(long from, long to) {
    Unreadable.unless(from <= to && to <= length, "its data ends too soon");
    try {
      produce(from, to);
    } catch (Unreadable e) {
      if (base == 0) {
        throw e;
      }
      // A copy may reach back past the window, which the format allows.
      keepsAll = true;
      rewind();
      produce(from, to);
    }
    return window.address() - base;
  }

  private void rewind() {
    base = 0;
    produced = 0;
    storedCursor = storedStart;
    snappy.setInput(0, 0, false);
    refill();
    snappy.start(length);
  }

  private void produce(long from, long to) {
    while (produced < to) {
      long step = Math.min(OUTPUT_STEP, length - produced);
      long keep = Math.min(from, produced - HISTORY);
      if (produced + step - base > WINDOW && keep - base > HISTORY && !keepsAll) {
        Memory.copy(window.address() + keep - base, window.address(), produced - keep);
        base = keep;
      }
      long address = window.ensure(Math.max(WINDOW, produced + step - base) + Snappy.OVERRUN);
      if (snappy.needsInput()) {
        refill();
      }
      long origin = address - base;
      produced =
          snappy.decode(address, origin + produced, origin + produced + step, origin + length)
              - origin;
    }
  }

  @OutOfLine
  private void refill() {
    long position = storedCursor - snappy.inputLeft();
    int amount = (int) Math.min(INPUT_STEP, storedEnd - position);
    long address = input.ensure(INPUT_STEP);
    requireNonNull(file).read(position, address, amount);
    storedCursor = position + amount;
    snappy.setInput(address, amount, storedCursor == storedEnd);
  }
}
