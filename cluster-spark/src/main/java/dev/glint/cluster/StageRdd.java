package dev.glint.cluster;

import dev.glint.core.lineage.Determinism;
import dev.glint.core.settings.StorageSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.DeterministicLevel;
import org.apache.spark.rdd.RDD;
import scala.Enumeration;
import scala.collection.immutable.Seq;

/**
 * One Glint stage as a Spark RDD. Its dependencies tell Spark which shuffles must exist first, and
 * where cached partitions are; which of their partitions a task reads is the stage's own business.
 *
 * @param <T> the result's bytes for a result stage, and shuffle records for a map stage
 */
final class StageRdd<T> extends RDD<T> {
  private static final long serialVersionUID = 1;

  /**
   * What the tasks of a stage need, with its inputs by their Glint ids.
   *
   * @param writes the shuffle that the stage writes, or -1
   */
  record Parts(
      String name,
      int partitions,
      int writes,
      Determinism determinism,
      StageImage image,
      Map<Integer, ShuffleRdd> shuffles,
      Map<Integer, CacheRdd> caches,
      ExecutorResources.Setup setup,
      StorageSettings storage,
      Reports reports)
      implements Serializable {}

  /** Points Spark to the partition of the same number, if the two RDDs have equally many. */
  private static final class Input<T> extends NarrowDependency<T> {
    private static final long serialVersionUID = 1;

    private final boolean aligned;

    Input(RDD<T> input, int partitions) {
      super(input);
      aligned = input instanceof CacheRdd && input.getNumPartitions() == partitions;
    }

    @Override
    public Seq<Object> getParents(int partition) {
      return Scala.seq(aligned ? List.of(partition) : List.of());
    }
  }

  private final Parts parts;

  StageRdd(SparkContext context, Parts parts) {
    super(context, inputs(parts), Scala.anyTag());
    this.parts = parts;
    setName(parts.name());
  }

  private static Seq<Dependency<?>> inputs(Parts parts) {
    List<Dependency<?>> inputs = new ArrayList<>();
    parts.caches().values().forEach(cache -> inputs.add(new Input<>(cache, parts.partitions())));
    parts
        .shuffles()
        .values()
        .forEach(shuffle -> inputs.add(new Input<>(shuffle, parts.partitions())));
    return Scala.seq(inputs);
  }

  /** Before Spark repeats an indeterminate stage, it rolls back the readers or gives up the job. */
  @Override
  public Enumeration.Value getOutputDeterministicLevel() {
    return switch (parts.determinism()) {
      case DETERMINATE -> DeterministicLevel.DETERMINATE();
      case UNORDERED -> DeterministicLevel.UNORDERED();
      case INDETERMINATE -> DeterministicLevel.INDETERMINATE();
    };
  }

  @Override
  public Partition[] getPartitions() {
    return NumberedPartition.upTo(parts.partitions());
  }

  @Override
  @SuppressWarnings("unchecked") // T follows from the kind of stage.
  public scala.collection.Iterator<T> compute(Partition partition, TaskContext task) {
    return Scala.toScala((Iterator<T>) new ExecutorTask(parts, partition.index(), task).run());
  }
}
