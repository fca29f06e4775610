package dev.glint.rdd;

/** How far a job has come. */
public enum JobExecutionStatus {
  RUNNING,
  SUCCEEDED,
  FAILED,
  UNKNOWN
}
