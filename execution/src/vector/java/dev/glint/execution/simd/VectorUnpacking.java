package dev.glint.execution.simd;

import dev.glint.execution.memory.Memory;
import dev.glint.jit.OutOfLine;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Takes a group as two words of four values. Each word goes to two lanes of 64 bits, and each lane
 * spreads two of its values over its halves.
 */
final class VectorUnpacking implements UnpackLoops {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_256;
  private static final long[] EVEN_PLACES = {0, 2, 0, 2};
  private static final long[] LOW_HALF = {-1, -1, 0, 0};

  @OutOfLine
  @Override
  public void unpack(long start, int width, int count, int[] into, int at) {
    LongVector isLow = LongVector.fromArray(LONGS, LOW_HALF, 0);
    LongVector shifts = LongVector.fromArray(LONGS, EVEN_PLACES, 0).mul(width);
    long mask = (1L << width) - 1;
    long half = (long) width >>> 1;
    int shift = (width & 1) << 2;
    long address = start;
    for (int i = at, end = at + count; i < end; i += 8) {
      long low = Memory.getLong(address);
      long high = Memory.getLong(address + half) >>> shift;
      LongVector pairs =
          isLow
              .and(low ^ high)
              .lanewise(VectorOperators.XOR, high)
              .lanewise(VectorOperators.LSHR, shifts);
      pairs
          .and(mask)
          .or(pairs.lanewise(VectorOperators.LSHL, 32 - width).and(mask << 32))
          .reinterpretAsInts()
          .intoArray(into, i);
      address += width;
    }
  }
}
