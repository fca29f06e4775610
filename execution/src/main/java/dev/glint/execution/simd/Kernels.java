package dev.glint.execution.simd;

/** The kernels that have twins, each with the exercise by which they are compared. */
public final class Kernels {
  public static final SimdKernelChoice<RangeLoops> RANGES =
      new SimdKernelChoice<>(
          RangeLoops.class, ScalarRanges.INSTANCE, "VectorRanges", Kernels::select);

  public static final SimdKernelChoice<UnpackLoops> UNPACKING =
      new SimdKernelChoice<>(
          UnpackLoops.class, ScalarUnpacking.INSTANCE, "VectorUnpacking", Kernels::unpack);

  public static final SimdKernelChoice<DelimiterLoops> DELIMITERS =
      new SimdKernelChoice<>(
          DelimiterLoops.class, ScalarDelimiters.INSTANCE, "VectorDelimiters", Kernels::split);

  private Kernels() {}

  private static void select(RangeLoops loops, TrialInput sample, int round) {
    loops.selectInts(sample.address, 0, 1 << 30, round % 2 == 0, TrialInput.ROWS, sample.ints);
    loops.selectLongs(sample.address, 0, 1L << 62, round % 2 == 0, TrialInput.ROWS, sample.ints);
  }

  private static void unpack(UnpackLoops loops, TrialInput sample, int round) {
    for (int width = 1; width <= UnpackLoops.WIDEST; width++) {
      loops.unpack(sample.address, width, 256, sample.ints, round);
    }
  }

  private static void split(DelimiterLoops loops, TrialInput sample, int round) {
    loops.mark(sample.text, TrialInput.ROWS - round, (byte) ',', (byte) '\n', sample.marks);
  }
}
