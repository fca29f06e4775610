package dev.glint.execution.simd;

import dev.glint.execution.memory.Memory;
import dev.glint.jit.OutOfLine;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Range tests on eight rows at a time: their outcomes make a byte, and a table gives the rows that
 * the byte stands for. Values are copied to heap arrays first, because that is the one way to load
 * a vector that JDK 17 and later ones share.
 */
final class VectorRanges implements RangeLoops {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_256;
  private static final int CHUNK = 1024;
  private static final ThreadLocal<long[]> CHUNKS = ThreadLocal.withInitial(() -> new long[CHUNK]);

  /** JDK 17 does not compile {@link VectorMask#toLong}; there, lanes are weighted and summed. */
  private static final boolean QUICK_MASKS = Runtime.version().feature() >= 21;

  private static final IntVector INT_WEIGHTS =
      IntVector.fromArray(INTS, new int[] {1, 2, 4, 8, 16, 32, 64, 128}, 0);
  private static final LongVector LOW_WEIGHTS =
      LongVector.fromArray(LONGS, new long[] {1, 2, 4, 8}, 0);
  private static final LongVector HIGH_WEIGHTS = LOW_WEIGHTS.mul(16);

  /** For each byte, eight places that start with the positions of its set bits. */
  private static final int[] POSITIONS = new int[256 * 8];

  static {
    for (int outcomes = 0; outcomes < 256; outcomes++) {
      for (int rest = outcomes, at = 8 * outcomes; rest != 0; rest &= rest - 1) {
        POSITIONS[at++] = Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  @OutOfLine
  @Override
  public int selectInts(long address, int low, int high, boolean negated, int size, int[] rows) {
    // The values wait in the output, which is never written ahead of where it has been read.
    Memory.copy(address, rows, 0, size);
    // Shifted so that the range starts at the least integer, one comparison tests both ends.
    int shift = Integer.MIN_VALUE - low;
    int last = high + shift;
    int flip = negated ? 0 : 0xFF;
    int count = 0;
    int row = 0;
    for (; row < (size & -8); row += 8) {
      VectorMask<Integer> outside =
          IntVector.fromArray(INTS, rows, row).add(shift).compare(VectorOperators.GT, last);
      int outcomes =
          QUICK_MASKS
              ? (int) outside.toLong()
              : IntVector.zero(INTS).blend(INT_WEIGHTS, outside).reduceLanes(VectorOperators.OR);
      count = list(outcomes ^ flip, row, rows, count);
    }
    for (; row < size; row++) {
      if (rows[row] + shift > last == negated) {
        rows[count++] = row;
      }
    }
    return count;
  }

  @OutOfLine
  @Override
  public int selectLongs(long address, long low, long high, boolean negated, int size, int[] rows) {
    long[] values = CHUNKS.get();
    long shift = Long.MIN_VALUE - low;
    long last = high + shift;
    int whole = size & -8;
    int count = 0;
    for (int first = 0; first < whole; first += CHUNK) {
      int length = Math.min(CHUNK, whole - first);
      Memory.copy(address + 8L * first, values, 0, length);
      count = selectChunk(values, length, shift, last, negated ? 0 : 0xFF, first, rows, count);
    }
    for (int row = whole; row < size; row++) {
      if (Memory.getLong(address + 8L * row) + shift > last == negated) {
        rows[count++] = row;
      }
    }
    return count;
  }

  private static int selectChunk(
      long[] values,
      int length,
      long shift,
      long last,
      int flip,
      int first,
      int[] rows,
      int count) {
    for (int i = 0; i < length; i += 8) {
      VectorMask<Long> lower =
          LongVector.fromArray(LONGS, values, i).add(shift).compare(VectorOperators.GT, last);
      VectorMask<Long> upper =
          LongVector.fromArray(LONGS, values, i + 4).add(shift).compare(VectorOperators.GT, last);
      long outcomes =
          QUICK_MASKS
              ? lower.toLong() | upper.toLong() << 4
              : LongVector.zero(LONGS)
                  .blend(LOW_WEIGHTS, lower)
                  .or(LongVector.zero(LONGS).blend(HIGH_WEIGHTS, upper))
                  .reduceLanes(VectorOperators.OR);
      count = list((int) outcomes ^ flip, first + i, rows, count);
    }
    return count;
  }

  private static int list(int outcomes, int firstRow, int[] rows, int count) {
    IntVector.fromArray(INTS, POSITIONS, 8 * outcomes).add(firstRow).intoArray(rows, count);
    return count + Integer.bitCount(outcomes);
  }
}
