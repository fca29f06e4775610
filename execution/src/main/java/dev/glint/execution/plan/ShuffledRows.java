package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.execution.exchange.NumberedPartitioner;
import dev.glint.execution.exchange.PartitionGroups;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.util.Arrays;

/**
 * A shuffle of packed batches whose map stage has run.
 *
 * @param bytes of each partition
 */
record ShuffledRows(PairRDD<Integer, PackedBatch> labelled, long[] bytes) {
  /** Runs the job that shuffles batches, each of which is labelled with its partition. */
  static ShuffledRows shuffle(Query query, RDD<Tuple2<Integer, PackedBatch>> labelled, int count) {
    PairRDD<Integer, PackedBatch> shuffled =
        PairRDD.fromJavaRDD(labelled).partitionBy(new NumberedPartitioner(count));
    query.onClose(() -> Internals.freeShuffle(shuffled));
    return new ShuffledRows(shuffled, Internals.runMapStage(shuffled));
  }

  RDD<PackedBatch> partitions() {
    return labelled.values();
  }

  /** Neighbouring partitions put together into tasks of about equal size, none of them tiny. */
  RDD<PackedBatch> merged(QueryOptions options) {
    long total = Arrays.stream(bytes).sum();
    int tasks = options.tasksFor(total, bytes.length);
    if (tasks == bytes.length) {
      return partitions();
    }
    // Directly on the shuffle, so that a task on a cluster fetches its partitions together.
    return labelled.coalesce(PartitionGroups.balanced(bytes, 0, bytes.length, tasks)).values();
  }
}
