package dev.glint.execution.simd;

import dev.glint.execution.memory.Memory;

/** Range tests a row at a time, without a branch on the outcome. */
enum ScalarRanges implements RangeLoops {
  INSTANCE;

  @Override
  public int selectInts(long address, int low, int high, boolean negated, int size, int[] rows) {
    int flip = negated ? 0 : 1;
    int count = 0;
    for (int row = 0; row < size; row++) {
      long value = Memory.getInt(address + 4L * row);
      rows[count] = row;
      count += (int) (((value - low) | (high - value)) >>> 63) ^ flip;
    }
    return count;
  }

  @Override
  public int selectLongs(long address, long low, long high, boolean negated, int size, int[] rows) {
    int flip = negated ? 0 : 1;
    long span = high - low;
    int count = 0;
    for (int row = 0; row < size; row++) {
      long offset = Memory.getLong(address + 8L * row) - low;
      // The borrow of the unsigned subtraction span - offset.
      long outside = (~span & offset) | (~(span ^ offset) & (span - offset));
      rows[count] = row;
      count += (int) (outside >>> 63) ^ flip;
    }
    return count;
  }
}
