package dev.glint.execution.simd;

import jdk.incubator.vector.IntVector;

/** The way in to the vector loops, which {@link Kernels} loads by name. */
final class VectorKernels implements Kernels.VectorApi {
  private final Kernels kernels =
      new Kernels(new VectorRanges(), new VectorUnpacking(), new VectorDelimiters());

  @Override
  public Kernels kernels() {
    return kernels;
  }

  @Override
  public int registerBits() {
    return IntVector.SPECIES_PREFERRED.vectorBitSize();
  }
}
