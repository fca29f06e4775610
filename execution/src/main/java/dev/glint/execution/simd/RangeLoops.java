package dev.glint.execution.simd;

/**
 * Lists the rows whose integer lies from {@code low} to {@code high}, or outside that if {@code
 * negated}, and returns their number. {@code low} is at most {@code high}.
 */
public interface RangeLoops {
  int selectInts(long address, int low, int high, boolean negated, int size, int[] rows);

  int selectLongs(long address, long low, long high, boolean negated, int size, int[] rows);
}
