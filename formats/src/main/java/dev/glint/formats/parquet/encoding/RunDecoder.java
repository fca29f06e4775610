package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/**
 * Decodes Parquet's hybrid of repeated and bit-packed runs. Values are asked for by position, in
 * ascending order; of the runs between them only the headers are read.
 */
public final class RunDecoder {
  private static final long REPEATED = 0;
  private static final int SHORT_RUN = 16;
  private static final String SHORT = "its runs end too soon";

  private final ByteSpan input = new ByteSpan();
  private long next;
  private long end;
  private int valueBytes;
  private int width;
  private int runStart;
  private int runEnd;

  /** Where the current run's values lie, or {@link #REPEATED}. */
  private long packed;

  private int repeatedValue;

  public void reset(long address, long length, int bitWidth) {
    Unreadable.unless(bitWidth <= 32, "its values claim more than 32 bits each");
    next = address;
    end = address + length;
    valueBytes = (bitWidth + 7) >>> 3;
    width = bitWidth;
    runStart = 0;
    runEnd = 0;
  }

  /** Whether the first {@code count} values are one run of {@code value}. */
  public boolean isConstant(int value, int count) {
    seek(0);
    return packed == REPEATED && repeatedValue == value && runEnd >= count;
  }

  /** Decodes consecutive values to {@code into[at]} and on. */
  @OutOfLine
  public void read(int first, int count, int[] into, int at) {
    for (int done = 0; done < count; ) {
      int position = first + done;
      seek(position);
      int length = Math.min(runEnd - position, count - done);
      if (packed == REPEATED && length <= SHORT_RUN && done + SHORT_RUN <= count) {
        // This writes past the run; later values overwrite the excess.
        for (int i = 0; i < SHORT_RUN; i++) {
          into[at + done + i] = repeatedValue;
        }
      } else if (packed == REPEATED) {
        Arrays.fill(into, at + done, at + done + length, repeatedValue);
      } else {
        BitPacking.unpack(packed, width, position - runStart, length, into, at + done);
      }
      done += length;
    }
  }

  /** Writes to a padded buffer the entries of a dictionary that consecutive values index. */
  @OutOfLine
  public void lookUp(int first, int count, DictionaryLookup table, long to) {
    long at = to;
    long end = to + (long) count * table.width();
    for (int position = first, last = first + count; position < last; ) {
      seek(position);
      int length = Math.min(runEnd, last) - position;
      long next = at + (long) length * table.width();
      if (packed == REPEATED) {
        fill(at, next, end, table.repeated(repeatedValue));
      } else {
        BitPacking.lookUp(packed, width, position - runStart, length, table, at);
      }
      position += length;
      at = next;
    }
  }

  /**
   * Writes past the run, where later values will overwrite the excess, so that a short run needs no
   * loop.
   */
  private static void fill(long from, long to, long limit, long word) {
    long at = from;
    for (; at < to && at + 64 <= limit; at += 64) {
      fill32(at, word);
      fill32(at + 32, word);
    }
    for (; at < to; at += 32) {
      fill32(at, word);
    }
  }

  private static void fill32(long at, long word) {
    Memory.putLong(at, word);
    Memory.putLong(at + 8, word);
    Memory.putLong(at + 16, word);
    Memory.putLong(at + 24, word);
  }

  /** Decodes the values at ascending positions to {@code into[at]} and on. */
  @OutOfLine
  public void gather(int[] positions, int count, int[] into, int at) {
    int bits = width;
    for (int i = 0; i < count; ) {
      seek(positions[i]);
      int start = runStart;
      int stop = runEnd;
      long run = packed;
      int position = positions[i];
      do {
        into[at + i] =
            run == REPEATED ? repeatedValue : BitPacking.get(run, bits, position - start);
      } while (++i < count && (position = positions[i]) < stop);
    }
  }

  /** Appends the first {@code count} values, which are of one bit each. */
  @OutOfLine
  public void readBits(int count, Bitmap into) {
    for (int done = 0; done < count; done = runEnd) {
      seek(done);
      int length = Math.min(runEnd, count) - done;
      if (packed == REPEATED) {
        Unreadable.unless(repeatedValue <= 1, "a level is out of range");
        into.appendRun(repeatedValue == 1, length);
      } else {
        into.appendFrom(packed, 0, length);
      }
    }
  }

  @OutOfLine
  private void seek(int position) {
    if (position >= runEnd) {
      nextRuns(position);
    }
  }

  /** Finds the run of a position, and keeps the usual header, of one byte, in registers. */
  @OutOfLine
  private void nextRuns(int position) {
    long at = next;
    long start;
    long stop = runEnd;
    long header;
    long body;
    do {
      Unreadable.unless(at < end, SHORT);
      header = Memory.getByte(at);
      body = at + 1;
      if (header < 0) {
        header = input.set(at, end - at).takeVarint();
        header = header >>> 32 == 0 ? header : 0xFFFF_FFFEL | header & 1;
        body = input.address();
      }
      start = stop;
      if ((header & 1) == 0) {
        stop += header >>> 1;
        at = body + valueBytes;
      } else {
        stop += header >>> 1 << 3;
        at = body + (header >>> 1) * width;
      }
    } while (position >= stop);
    if (at > end) {
      // Some writers leave out the padding of the last packed run.
      stop = (header & 1) == 0 ? start : start + (end - body) * 8 / width;
      Unreadable.unless(position < stop, SHORT);
    }
    next = at;
    runStart = (int) start;
    runEnd = (int) Math.min(stop, Integer.MAX_VALUE);
    packed = (header & 1) == 0 ? REPEATED : body;
    repeatedValue = (int) Memory.getPartialLong(body, valueBytes);
  }
}
