package dev.glint.rdd;

import dev.glint.core.keyed.Routing;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says which partition each key belongs to. Two RDDs whose partitioners are {@code equals} are
 * joined without a shuffle.
 */
public abstract class Partitioner implements Serializable {
  private static final long serialVersionUID = 1;

  /** The number of partitions, which never changes. */
  public abstract int numPartitions();

  /** A number from 0 up to {@link #numPartitions}, the same for equal keys. */
  public abstract int getPartition(@Nullable Object key);

  final Routing routing() {
    return new Routing(numPartitions(), this::getPartition);
  }

  /**
   * The partitioner for an operation that names none: that of the widest input that has one, unless
   * it is far too narrow; otherwise by hash, into {@code spark.default.parallelism} partitions if
   * that is set and else as many as the widest input has.
   */
  static Partitioner defaultFor(JavaRDDLike<?, ?>... inputs) {
    int widest = 0;
    Partitioner existing = null;
    for (JavaRDDLike<?, ?> input : inputs) {
      widest = Math.max(widest, input.getNumPartitions());
      Partitioner own = input.partitioner;
      if (own != null && own.numPartitions() > (existing == null ? 0 : existing.numPartitions())) {
        existing = own;
      }
    }
    int wanted = inputs[0].context().configuredParallelism().orElse(widest);
    if (existing != null
        && (widest < 10L * existing.numPartitions() || wanted <= existing.numPartitions())) {
      return existing;
    }
    return new HashPartitioner(wanted);
  }

  /** The partitioner that a join or a grouping of these RDDs takes when it is given none. */
  public static Partitioner defaultPartitioner(
      JavaRDDLike<?, ?> rdd, List<? extends JavaRDDLike<?, ?>> others) {
    return defaultFor(
        Stream.concat(Stream.of(rdd), others.stream()).toArray(JavaRDDLike<?, ?>[]::new));
  }
}
