package dev.glint.rdd;

import dev.glint.core.task.Task;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What a function can know about the task that runs it. */
public final class TaskContext {
  private final Task task;

  private TaskContext(Task task) {
    this.task = task;
  }

  /** The context of the task that this thread is running, or null outside a task. */
  public static @Nullable TaskContext get() {
    Task task = Task.currentOrNull();
    return task == null ? null : new TaskContext(task);
  }

  /** The partition of this thread's task, or 0 outside a task. */
  public static int getPartitionId() {
    Task task = Task.currentOrNull();
    return task == null ? 0 : task.partition();
  }

  public int partitionId() {
    return task.partition();
  }

  public int numPartitions() {
    return task.partitionCount();
  }

  public int stageId() {
    return task.id().stage();
  }

  /** 0 for the first attempt at this partition, and one more for each retry. */
  public int attemptNumber() {
    return task.attempt();
  }

  /** A number that no other attempt in this context has. */
  public long taskAttemptId() {
    return task.id().serial();
  }

  /** A property set with {@link GlintContext#setLocalProperty} before the job started. */
  public @Nullable String getLocalProperty(String key) {
    return task.properties().get(key);
  }

  /** A copy of all those properties. */
  public Properties getLocalProperties() {
    Properties properties = new Properties();
    properties.putAll(task.properties());
    return properties;
  }

  public boolean isCompleted() {
    return task.isCompleted();
  }

  public boolean isFailed() {
    return task.failure() != null;
  }

  /** Whether the job has been cancelled or has failed, so that this task's work is in vain. */
  public boolean isInterrupted() {
    return task.isCancelled();
  }

  /** Ends the task, by throwing, if {@link #isInterrupted}. */
  public void killTaskIfInterrupted() {
    task.checkCancelled();
  }

  /** Calls {@code listener} when the task ends. The listener added last is called first. */
  public TaskContext addTaskCompletionListener(TaskCompletionListener listener) {
    task.onCompletion(() -> listener.onTaskCompletion(this));
    return this;
  }

  /** Calls {@code listener} if the task fails, before the completion listeners. */
  public TaskContext addTaskFailureListener(TaskFailureListener listener) {
    task.onFailure(error -> listener.onTaskFailure(this, error));
    return this;
  }
}
