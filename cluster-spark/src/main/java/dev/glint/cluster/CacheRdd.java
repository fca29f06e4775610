package dev.glint.cluster;

import dev.glint.core.backend.ShuffleVersion;
import dev.glint.core.lineage.Node;
import dev.glint.core.storage.Caching;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;

/**
 * A persisted Spark RDD that holds the blocks of one cached node. No job runs on it: a task that
 * wants a partition reads it, and brings along the means to compute it.
 */
final class CacheRdd extends RDD<byte[]> {
  private static final long serialVersionUID = 1;

  private static final class Request extends NumberedPartition {
    private static final long serialVersionUID = 1;

    private final transient Supplier<Iterator<byte[]>> compute;

    Request(int index, Supplier<Iterator<byte[]>> compute) {
      super(index);
      this.compute = compute;
    }
  }

  private final int count;
  private final transient List<ShuffleVersion> madeFrom;

  CacheRdd(SparkContext context, Node<?> node, List<ShuffleVersion> madeFrom) {
    super(context, Scala.seq(List.of()), Scala.anyTag());
    this.madeFrom = madeFrom;
    count = node.partitionCount();
    Caching caching = node.caching();
    setName(node.toString());
    // The values are byte arrays already, so serializing them in memory would only copy them.
    persist(
        StorageLevel.apply(
            caching.disk(),
            caching.memory(),
            caching.offHeap(),
            caching.memory() && !caching.offHeap(),
            caching.replicas()));
  }

  /** Whether a partition is missing, and a shuffle has changed since the others were computed. */
  boolean wouldMixVersions() {
    if (ShuffleVersion.allCurrent(madeFrom)) {
      return false;
    }
    BlockId[] blocks = new BlockId[count];
    Arrays.setAll(blocks, partition -> new RDDBlockId(id(), partition));
    return context()
        .env()
        .blockManager()
        .master()
        .getLocations(blocks)
        .exists(places -> places.isEmpty());
  }

  Iterator<byte[]> read(int partition, TaskContext task, Supplier<Iterator<byte[]>> compute) {
    return Scala.toJava(iterator(new Request(partition, compute), task));
  }

  @Override
  public scala.collection.Iterator<byte[]> compute(Partition partition, TaskContext task) {
    return Scala.toScala(((Request) partition).compute.get());
  }

  @Override
  public Partition[] getPartitions() {
    return NumberedPartition.upTo(count);
  }
}
