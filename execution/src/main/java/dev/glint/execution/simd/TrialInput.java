package dev.glint.execution.simd;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import java.util.SplittableRandom;

/** Random input for a trial of kernels, and room for their output. */
final class TrialInput {
  /** Not a multiple of any vector's length, so that the loops' tails run too. */
  static final int ROWS = 2045;

  final long address;
  final int[] ints = new int[ROWS];
  final byte[] text = new byte[8 * ROWS];
  final byte[] marks = new byte[ROWS];

  TrialInput(Arena arena) {
    new SplittableRandom(0).nextBytes(text);
    address = arena.newBuffer().ensure(text.length);
    Memory.copy(text, 0, address, text.length);
  }
}
