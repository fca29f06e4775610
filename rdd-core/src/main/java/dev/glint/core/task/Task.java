package dev.glint.core.task;

import dev.glint.core.disk.SpillScope;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.memory.TaskMemory;
import dev.glint.core.serial.FunctionCopies;
import dev.glint.core.serial.SerializationContext;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One attempt to compute one partition of a stage. Used by the thread that runs it. */
public final class Task {
  private static final ThreadLocal<@Nullable Task> CURRENT = new ThreadLocal<>();

  /**
   * Which attempt this is.
   *
   * @param attempt 0 the first time that the stage runs this partition
   * @param serial unique among the attempts of a context
   */
  public record Id(int stage, int partition, int partitionCount, int attempt, long serial)
      implements Serializable {}

  private final Id id;
  private final TaskEnvironment environment;
  private final TaskStorage storage;
  private final Cancellation cancellation;
  private final Map<String, String> properties;
  private final Deque<AutoCloseable> callbacks = new ArrayDeque<>(4);
  private final Map<Long, Object> accumulators = new HashMap<>();
  private final Deque<Consumer<Throwable>> failureCallbacks = new ArrayDeque<>(0);
  private @Nullable FunctionCopies copies;
  private @Nullable TaskMemory memory;
  private @Nullable SpillScope spills;
  private @Nullable Throwable failure;
  private Consumer<Runnable> idler = Runnable::run;
  private boolean completed;

  public Task(
      Id id,
      TaskEnvironment environment,
      TaskStorage storage,
      Cancellation cancellation,
      Map<String, String> properties) {
    this.id = id;
    this.environment = environment;
    this.storage = storage;
    this.cancellation = cancellation;
    this.properties = properties;
  }

  /** The task that this thread is running. */
  public static Task current() {
    Task task = CURRENT.get();
    if (task == null) {
      throw new IllegalStateException("This thread is not running a task.");
    }
    return task;
  }

  public static @Nullable Task currentOrNull() {
    return CURRENT.get();
  }

  public Id id() {
    return id;
  }

  public int partition() {
    return id.partition();
  }

  public int partitionCount() {
    return id.partitionCount();
  }

  public int attempt() {
    return id.attempt();
  }

  public TaskEnvironment environment() {
    return environment;
  }

  public TaskStorage storage() {
    return storage;
  }

  public MemoryPool memoryPool() {
    return environment.memoryPool();
  }

  /** The task's account in the pool, while it runs. */
  public TaskMemory memory() {
    return Objects.requireNonNull(memory, "The task has not started");
  }

  /** Marks a wait for other tasks, if this thread runs a task; see {@link TaskMemory#block}. */
  public static TaskMemory.Blocked blockCurrent() {
    Task task = CURRENT.get();
    return task == null ? () -> {} : task.memory().block();
  }

  public SerializationContext codec() {
    return environment.codec();
  }

  /** The local properties of the thread that started the job. */
  public Map<String, String> properties() {
    return properties;
  }

  /** This attempt's own copies of accumulators, by id. They count only if it succeeds. */
  public Map<Long, Object> accumulators() {
    return accumulators;
  }

  /** For a backend that gives several tasks the same stage, rather than a copy each. */
  public void sharesItsStage() {
    copies = new FunctionCopies(codec());
  }

  /** A function of the stage as this task must call it: with its own copy of what that captures. */
  public <F> F own(F function) {
    return copies == null ? function : copies.of(function);
  }

  /**
   * {@link #own} for the task that this thread is running; the function itself if there is none.
   */
  public static <F> F ownedByCurrent(F function) {
    Task task = CURRENT.get();
    return task == null ? function : task.own(function);
  }

  public boolean isCancelled() {
    return cancellation.isCancelled();
  }

  /** Throws a {@link CancellationException} if the job has been cancelled or has failed. */
  public void checkCancelled() {
    cancellation.check();
  }

  /**
   * Runs {@code waiting}, which blocks on something outside the job, such as a slow reader of its
   * results. Meanwhile other jobs may use this task's place; its own job starts no task in it.
   */
  public void whileIdle(Runnable waiting) {
    try (TaskMemory.Blocked ignored = memory().block()) {
      idler.accept(waiting);
    }
  }

  /** For a backend: sets what runs the waits of {@link #whileIdle}. */
  public void idleThrough(Consumer<Runnable> backend) {
    idler = backend;
  }

  /** Files that are deleted when the task ends, after its other callbacks. */
  public SpillScope spills() {
    if (spills == null) {
      spills = new SpillScope(environment.temp());
      callbacks.addLast(spills);
    }
    return spills;
  }

  /** Memory for an operator that can spill, given back when the task ends. */
  public SpillableMemory newSpillableMemory() {
    SpillableMemory spillable = memory().newSpillable(Long.MAX_VALUE);
    onCompletion(spillable);
    return spillable;
  }

  /** Closes {@code callback} when the task ends, however it ends. The last added goes first. */
  public void onCompletion(AutoCloseable callback) {
    callbacks.addFirst(callback);
  }

  /** Calls {@code callback} if the task's body fails, before the completion callbacks. */
  public void onFailure(Consumer<Throwable> callback) {
    failureCallbacks.addLast(callback);
  }

  /** Closes {@code callback} when the task ends, after those that have been added so far. */
  public void afterCompletion(AutoCloseable callback) {
    callbacks.addLast(callback);
  }

  public boolean isCompleted() {
    return completed;
  }

  /** What the task failed with, if it has. */
  public @Nullable Throwable failure() {
    return failure;
  }

  /** Fails the task even if the code that it runs swallows or wraps {@code cause}. */
  public <E extends Throwable> E fail(E cause) {
    if (failure == null) {
      failure = cause;
    }
    return cause;
  }

  /** Runs {@code body} as this task, then the callbacks. The result counts if nothing failed. */
  public <R> @Nullable R run(Callable<R> body) {
    Task outer = CURRENT.get();
    CURRENT.set(this);
    TaskMemory account = memoryPool().openTask();
    account.waitThrough(idler);
    memory = account;
    R result = null;
    // A job that the task starts ends with the task's own.
    Cancellation.Binding binding = cancellation.bind();
    WorkMeter meter = Cancellation.currentMeter();
    if (meter != null) {
      meter.enter(id);
    }
    try {
      checkCancelled();
      result = body.call();
    } catch (Throwable e) {
      fail(e);
    }
    Throwable cause = failure;
    if (cause != null) {
      failureCallbacks.forEach(callback -> onCompletion(() -> callback.accept(cause)));
    }
    completed = true;
    while (!callbacks.isEmpty()) {
      try {
        callbacks.removeFirst().close();
      } catch (Throwable e) {
        if (failure != null && failure != e) {
          failure.addSuppressed(e);
        }
        fail(e);
      }
    }
    account.close();
    if (meter != null) {
      meter.leave(id);
    }
    binding.close();
    CURRENT.set(outer);
    return result;
  }
}
