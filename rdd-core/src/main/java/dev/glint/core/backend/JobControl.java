package dev.glint.core.backend;

import dev.glint.core.lineage.Shuffle;
import dev.glint.core.settings.StorageSettings;

/**
 * What the scheduler of a query needs to run its stages one by one, and plan each from real sizes.
 */
public interface JobControl {
  /** Runs the map stage as a job, and answers the bytes for each reducer. */
  long[] runMapStage(Shuffle<?> shuffle);

  void free(Shuffle<?> shuffle);

  /** Runs stages whose jobs together get no more threads than one job would. */
  void asOneQuery(long queryId, Runnable stages);

  /** Starts work that runs jobs on another thread, which has the caller's local properties. */
  void inBackground(Runnable work);

  /** The context's settings for file systems, as they are now. */
  StorageSettings storage();

  boolean hasListeners();

  void reportProgress(long queryId, int finishedStages, int stages);
}
