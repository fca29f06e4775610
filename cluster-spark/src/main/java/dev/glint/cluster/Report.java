package dev.glint.cluster;

import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.List;

/**
 * What an attempt tells the driver when it ends.
 *
 * @param job the key of the job that started it
 * @param shuffle the shuffle that it wrote, or -1
 * @param sizes for a map task, the bytes for each reducer
 * @param digest for a map task, that of its output
 * @param payload the accumulators, or the exception if it failed
 */
record Report(
    String job,
    int shuffle,
    String stageName,
    Task.Id task,
    String executor,
    long startMillis,
    long nanos,
    Outcome outcome,
    long[] sizes,
    long digest,
    List<String> warnings,
    byte[] payload)
    implements Serializable {

  enum Outcome {
    SUCCEEDED,
    /** It failed in a way that another attempt may not. */
    RETRY,
    FATAL
  }
}
