package dev.glint.rdd;

/** Called when a task fails. */
@FunctionalInterface
public interface TaskFailureListener {
  void onTaskFailure(TaskContext context, Throwable error);
}
