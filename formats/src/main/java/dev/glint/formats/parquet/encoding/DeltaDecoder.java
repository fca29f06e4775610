package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;

/** Decodes DELTA_BINARY_PACKED: blocks of bit-packed differences between neighbours. */
final class DeltaDecoder {
  private static final int LARGEST_BLOCK = 1 << 24;

  private DeltaDecoder() {}

  /**
   * Consumes one whole sequence, of {@code least} to {@code most} integers, and returns where in
   * {@code output} they lie, {@code width} bytes each.
   */
  static long decode(ByteSpan input, int width, int least, int most, Buffer output) {
    long blockSize = input.takeVarint();
    long parts = input.takeVarint();
    long total = input.takeVarint();
    Unreadable.unless(
        blockSize > 0
            && blockSize <= LARGEST_BLOCK
            && parts > 0
            && parts <= blockSize
            && blockSize % (8 * parts) == 0,
        "its blocks of differences have an impossible size");
    Unreadable.unless(total >= least && total <= most, "it holds a wrong number of values");
    int partSize = (int) (blockSize / parts);
    long start = output.ensure(total * width);
    long value = input.takeZigzag();
    // A whole word is stored for each value; the next value overwrites the extra bytes.
    Memory.putLong(start, value);
    for (long done = 1; done < total; ) {
      long leastDelta = input.takeZigzag();
      long widths = input.take(parts);
      for (int part = 0; part < parts && done < total; part++) {
        int bits = Memory.getByte(widths + part) & 0xFF;
        Unreadable.unless(bits <= 64, "its differences claim more than 64 bits each");
        int count = (int) Math.min(partSize, total - done);
        long needed = ((long) count * bits + 7) >>> 3;
        long padded = (long) partSize * bits >>> 3;
        long packed = input.take(Math.max(needed, Math.min(padded, input.remaining())));
        value = accumulate(packed, bits, count, value, leastDelta, start + done * width, width);
        done += count;
      }
    }
    return start;
  }

  private static long accumulate(
      long packed, int bits, int count, long previous, long leastDelta, long to, int width) {
    long mask = bits == 64 ? -1 : (1L << bits) - 1;
    long value = previous;
    for (int i = 0; i < count; i++) {
      long bit = (long) i * bits;
      long at = packed + (bit >>> 3);
      long word = Memory.getLong(at) >>> (bit & 7);
      if (bits > Bitmap.STEP) {
        word |= Memory.getLong(at + 8) << 1 << (63 - (bit & 7));
      }
      value += leastDelta + (word & mask);
      Memory.putLong(to + (long) i * width, value);
    }
    return value;
  }
}
