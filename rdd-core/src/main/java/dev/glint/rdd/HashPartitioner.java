package dev.glint.rdd;

import dev.glint.core.keyed.KeyHash;
import org.jspecify.annotations.Nullable;

/** Partitions keys by {@code hashCode}. Arrays hash by identity, so they make poor keys. */
public class HashPartitioner extends Partitioner {
  private static final long serialVersionUID = 1;

  private final int partitions;

  public HashPartitioner(int partitions) {
    if (partitions < 0) {
      throw new IllegalArgumentException("The number of partitions cannot be " + partitions + ".");
    }
    this.partitions = partitions;
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(@Nullable Object key) {
    return Math.floorMod(KeyHash.of(key), partitions);
  }

  // A subclass may send keys elsewhere, so it is not taken for this class.
  @Override
  @SuppressWarnings("EqualsGetClass")
  public boolean equals(@Nullable Object other) {
    return other != null
        && other.getClass() == getClass()
        && ((HashPartitioner) other).partitions == partitions;
  }

  @Override
  public int hashCode() {
    return partitions;
  }

  @Override
  public String toString() {
    return "HashPartitioner(" + partitions + ")";
  }
}
