package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.parquet.metadata.Unreadable;
import java.util.Arrays;

/**
 * Decodes Parquet's hybrid of repeated and bit-packed runs. Values are asked for by position, in
 * ascending order; of the runs between them only the headers are read.
 */
public final class RunDecoder {
  private static final long REPEATED = 0;

  private final Span input = new Span();
  private int width;
  private int runStart;
  private int runEnd;

  /** Where the current run's values lie, or {@link #REPEATED}. */
  private long packed;

  private int repeatedValue;

  public void reset(long address, long length, int bitWidth) {
    Unreadable.unless(bitWidth <= 32, "its values claim more than 32 bits each");
    input.set(address, length);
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
  public void read(int first, int count, int[] into, int at) {
    for (int done = 0; done < count; ) {
      int position = first + done;
      seek(position);
      int length = Math.min(runEnd - position, count - done);
      if (packed == REPEATED) {
        Arrays.fill(into, at + done, at + done + length, repeatedValue);
      } else {
        BitPacking.unpack(packed, width, position - runStart, length, into, at + done);
      }
      done += length;
    }
  }

  /** Decodes the values at ascending positions to {@code into[at]} and on. */
  public void gather(int[] positions, int count, int[] into, int at) {
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      seek(position);
      into[at + i] =
          packed == REPEATED ? repeatedValue : BitPacking.get(packed, width, position - runStart);
    }
  }

  /** Appends the first {@code count} values, which are of one bit each. */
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

  private void seek(int position) {
    while (position >= runEnd) {
      nextRun();
    }
  }

  private void nextRun() {
    long header = input.takeVarint();
    long count = Math.min(header >>> 1, Integer.MAX_VALUE);
    if ((header & 1) == 0) {
      int bytes = (width + 7) >>> 3;
      repeatedValue = (int) Memory.getPartialLong(input.take(bytes), bytes);
      packed = REPEATED;
    } else {
      long bytes = count * width;
      count *= 8;
      if (bytes > input.remaining()) {
        // Some writers leave out the padding of the last run.
        bytes = input.remaining();
        count = bytes * 8 / width;
      }
      packed = input.take(bytes);
    }
    runStart = runEnd;
    runEnd = (int) Math.min(runStart + count, Integer.MAX_VALUE);
  }
}
