package dev.glint.cluster;

import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.jspecify.annotations.Nullable;

/** A Spark partition that is nothing but its index. */
class NumberedPartition implements Partition {
  private static final long serialVersionUID = 1;

  private final int index;

  NumberedPartition(int index) {
    this.index = index;
  }

  static Partition[] upTo(int count) {
    return IntStream.range(0, count).mapToObj(NumberedPartition::new).toArray(Partition[]::new);
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NumberedPartition that && index == that.index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
