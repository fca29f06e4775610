package dev.glint.core.backend;

import dev.glint.core.lineage.Shuffle;

/**
 * Runs and frees shuffles one by one, for a planner that decides its next stage from real sizes.
 */
public interface ShuffleControl {
  /** Runs the map stage as a job, and answers the bytes for each reducer. */
  long[] runMapStage(Shuffle<?> shuffle);

  void free(Shuffle<?> shuffle);
}
