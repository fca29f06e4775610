package dev.glint.core.backend;

import dev.glint.core.task.Task;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hears from a backend how a job goes. Calls come one at a time; times are {@code nanoTime}s. */
public interface JobObserver {
  void stageStarted(int stage, String name, int tasks);

  /** Reports an attempt that has ended: well, if {@code failure} is null. */
  void taskEnded(Task.Id task, String worker, long start, long end, @Nullable Throwable failure);

  void stageEnded(int stage, boolean succeeded);

  /** Takes a task's accumulators: once for each partition of a stage, however often it ran. */
  void accumulate(Map<Long, Object> updates);
}
