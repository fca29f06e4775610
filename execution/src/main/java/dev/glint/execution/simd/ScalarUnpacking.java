package dev.glint.execution.simd;

import dev.glint.execution.memory.Memory;

/** Takes a group as two words of four values. */
enum ScalarUnpacking implements UnpackLoops {
  INSTANCE;

  @Override
  public void unpack(long start, int width, int count, int[] into, int at) {
    int mask = (1 << width) - 1;
    long half = (long) width >>> 1;
    int shift = (width & 1) << 2;
    long address = start;
    for (int i = at, end = at + count; i < end; i += 8) {
      putFour(Memory.getLong(address), width, mask, into, i);
      putFour(Memory.getLong(address + half) >>> shift, width, mask, into, i + 4);
      address += width;
    }
  }

  private static void putFour(long word, int width, int mask, int[] into, int at) {
    long second = word >>> width;
    long third = second >>> width;
    into[at] = (int) word & mask;
    into[at + 1] = (int) second & mask;
    into[at + 2] = (int) third & mask;
    into[at + 3] = (int) (third >>> width) & mask;
  }
}
