package dev.glint.core.access;

import dev.glint.core.lineage.Shuffle;
import dev.glint.rdd.RDD;
import java.util.List;

/**
 * What the scheduler of a query needs to run its stages one by one, and plan each from real sizes.
 */
public interface JobControl {
  /** Runs the map stage as a job, and answers the bytes for each reducer. */
  long[] runMapStage(Shuffle<?> shuffle);

  void free(Shuffle<?> shuffle);

  /** An RDD with a partition for each group of {@code rdd}'s partitions. */
  <T> RDD<T> regroup(RDD<T> rdd, List<int[]> groups);

  /** Runs stages whose jobs together get no more threads than one job would. */
  void asOneQuery(long queryId, Runnable stages);

  boolean hasListeners();

  void reportProgress(long queryId, int finishedStages, int stages);
}
