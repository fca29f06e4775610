package dev.glint.rdd;

/** Called when a task ends, whether it succeeded, failed or was cancelled. */
@FunctionalInterface
public interface TaskCompletionListener {
  void onTaskCompletion(TaskContext context);
}
