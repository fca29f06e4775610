package dev.glint.core.local;

import dev.glint.core.task.Task;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One task on its way through the pool, and back to its job with the outcome. */
final class Attempt implements WorkerPool.Assignment {
  final StageRun stage;
  final int slot;
  final Task task;
  final AttemptStorage storage;
  @Nullable Object result;
  String worker = "";
  long start;
  long end;

  private final StageRun.Body body;
  private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final Consumer<Attempt> whenEnded;
  private @Nullable Thread thread;

  Attempt(
      StageRun stage,
      int slot,
      Task task,
      AttemptStorage storage,
      StageRun.Body body,
      Consumer<Attempt> whenEnded) {
    this.stage = stage;
    this.slot = slot;
    this.task = task;
    this.storage = storage;
    this.body = body;
    this.whenEnded = whenEnded;
  }

  @Override
  public void run() {
    Thread self = Thread.currentThread();
    worker = self.getName();
    self.setContextClassLoader(loader);
    runOn(self);
    start = System.nanoTime();
    result = task.run(() -> body.run(task, storage));
    end = System.nanoTime();
    runOn(null);
    // An interrupt meant for this task must not reach the next.
    Thread.interrupted();
    self.setContextClassLoader(null);
  }

  @Override
  public void report() {
    whenEnded.accept(this);
  }

  private synchronized void runOn(@Nullable Thread runner) {
    thread = runner;
  }

  synchronized void interrupt() {
    if (thread != null) {
      thread.interrupt();
    }
  }
}
