package dev.glint.execution.vector;

/**
 * Packs one task's batches. Once there are many, they share large arrays: the garbage collector
 * never moves those, whereas it copies small ones again and again while a shuffle holds them.
 */
public final class Slabs {
  /** A whole number of G1's regions, of which a heap has about 2,048, less the array's header. */
  private static final int SLAB_BYTES =
      (int)
              Math.min(
                  32 << 20,
                  Math.max(
                      1 << 20, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 1024 - 1)))
          - 64;

  /** The unused end of the last slab is not counted, so it must be a small part of the whole. */
  private static final long BYTES_BEFORE_SLABS = 2L * SLAB_BYTES;

  private final boolean enabled;
  private long packedBytes;
  private byte[] slab = {};
  private int used;

  /** Slabs are used only if one is a small part of {@code bufferBytes}. */
  public Slabs(long bufferBytes) {
    this.enabled = bufferBytes >= 8L * SLAB_BYTES;
  }

  public PackedBatch pack(Batch batch, int tag) {
    int length = PackedBatch.length(batch);
    packedBytes += length;
    if (!enabled || packedBytes < BYTES_BEFORE_SLABS || length > SLAB_BYTES / 4) {
      return PackedBatch.into(new byte[length], 0, batch, tag);
    }
    if (length > slab.length - used) {
      slab = new byte[SLAB_BYTES];
      used = 0;
    }
    used += length;
    return PackedBatch.into(slab, used - length, batch, tag);
  }
}
