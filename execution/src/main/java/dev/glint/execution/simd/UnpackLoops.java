package dev.glint.execution.simd;

/** Unpacks integers that lie end to end, least significant bit first, in groups of eight. */
public interface UnpackLoops {
  /** The most bits that a value may have. */
  int WIDEST = 16;

  /** Unpacks {@code count} values, a multiple of eight, to {@code into[at]} and on. */
  void unpack(long address, int width, int count, int[] into, int at);
}
