package dev.glint.cli.run;

import dev.glint.rdd.JobListener;
import java.io.PrintStream;
import java.util.Locale;

/**
 * Shows on one line of a terminal how far the running stage is, once a statement has lasted a
 * second. Stages are planned as their inputs finish, so their number is not known in advance.
 */
final class ProgressBar implements JobListener, AutoCloseable {
  private static final long QUIET_MILLIS = 1000;
  private static final long FRAME_MILLIS = 100;
  private static final int CELLS = 30;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final PrintStream terminal;
  private final long started = System.nanoTime();
  private int stages;
  private int stageId = -1;
  private int tasks;
  private int done;
  private boolean drawn;
  private boolean closed;

  ProgressBar(PrintStream terminal) {
    this.terminal = terminal;
  }

  void start() {
    Thread thread = new Thread(this::animate, "glint-progress");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public synchronized void onStageStart(StageStart event) {
    stages++;
    stageId = event.stageId();
    tasks = event.tasks();
    done = 0;
  }

  @Override
  public synchronized void onTaskEnd(TaskEnd event) {
    done += event.stageId() == stageId && event.succeeded() ? 1 : 0;
  }

  private synchronized void animate() {
    try {
      while (!closed) {
        long millis = (System.nanoTime() - started) / 1_000_000;
        if (millis >= QUIET_MILLIS && stages > 0) {
          terminal.print(CLEAR_LINE + frame(millis));
          terminal.flush();
          drawn = true;
        }
        wait(FRAME_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized String frame(long millis) {
    int filled = (int) ((long) CELLS * Math.min(done, tasks) / Math.max(tasks, 1));
    return String.format(
        Locale.ROOT,
        "[%s%s] stage %d, %d of %d tasks, %.1f s",
        "#".repeat(filled),
        ".".repeat(CELLS - filled),
        stages,
        done,
        tasks,
        millis / 1000.0);
  }

  /** Erases the bar for good. */
  @Override
  public synchronized void close() {
    if (drawn && !closed) {
      terminal.print(CLEAR_LINE);
      terminal.flush();
    }
    closed = true;
    notifyAll();
  }
}
