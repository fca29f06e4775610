package dev.glint.execution.exchange;

import static java.util.Objects.requireNonNull;

import dev.glint.core.serial.Reentrant;
import dev.glint.rdd.Partitioner;
import org.jspecify.annotations.Nullable;

/** For records whose key is their partition. */
public final class NumberedPartitioner extends Partitioner implements Reentrant {
  private static final long serialVersionUID = 1;
  private final int partitions;

  public NumberedPartitioner(int partitions) {
    this.partitions = partitions;
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(@Nullable Object key) {
    return (Integer) requireNonNull(key);
  }
}
