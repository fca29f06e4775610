package dev.glint.rdd;

import java.io.Serializable;

/** A job, as it was when {@link SparkStatusTracker} was asked. */
public interface SparkJobInfo extends Serializable {
  int jobId();

  /** The stages that have started. */
  int[] stageIds();

  JobExecutionStatus status();
}
