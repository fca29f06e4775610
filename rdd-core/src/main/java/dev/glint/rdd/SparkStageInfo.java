package dev.glint.rdd;

import java.io.Serializable;

/**
 * A stage, as it was when {@link SparkStatusTracker} was asked.
 *
 * @param currentAttemptId 0, and one more each time that lost output made the stage start again
 * @param submissionTime in milliseconds since 1970
 * @param numActiveTasks the unfinished tasks of a running stage, up to as many as can run at once
 */
public record SparkStageInfo(
    int stageId,
    int currentAttemptId,
    long submissionTime,
    String name,
    int numTasks,
    int numActiveTasks,
    int numCompletedTasks,
    int numFailedTasks)
    implements Serializable {}
