package dev.glint.cli.run;

import dev.glint.rdd.JobListener;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Shows on one line of a terminal how far a query is, once its statement has lasted a second. Each
 * stage counts the same, and a running one by its finished tasks.
 */
final class ProgressBar implements JobListener, AutoCloseable {
  private static final long QUIET_MILLIS = 1000;
  private static final long FRAME_MILLIS = 100;
  private static final int CELLS = 30;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final PrintStream terminal;
  private final long started = System.nanoTime();

  /** The finished and total task counts of each running stage. */
  private final Map<Integer, int[]> running = new HashMap<>();

  private QueryProgress query = new QueryProgress(-1, 0, 1);
  private boolean busy;
  private double shown;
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
  public synchronized void onQueryProgress(QueryProgress event) {
    shown = event.queryId() == query.queryId() ? shown : 0;
    query = event;
  }

  @Override
  public synchronized void onStageStart(StageStart event) {
    busy = true;
    running.put(event.stageId(), new int[] {0, event.tasks()});
  }

  @Override
  public synchronized void onTaskEnd(TaskEnd event) {
    int[] tasks = running.get(event.stageId());
    if (tasks != null && event.succeeded()) {
      tasks[0]++;
    }
  }

  @Override
  public synchronized void onStageEnd(StageEnd event) {
    running.remove(event.stageId());
  }

  private synchronized void animate() {
    try {
      while (!closed) {
        long millis = (System.nanoTime() - started) / 1_000_000;
        if (millis >= QUIET_MILLIS && busy) {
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
    double done = query.finishedStages();
    for (int[] tasks : running.values()) {
      done += Math.min(1, (double) tasks[0] / Math.max(tasks[1], 1));
    }
    // Planning from actual sizes may add stages, but the bar never moves back.
    shown = Math.max(shown, Math.min(1, done / Math.max(query.stages(), 1)));
    int filled = (int) (CELLS * shown);
    return String.format(
        Locale.ROOT,
        "[%s%s] %d%%, %d of %d stages, %.1f s",
        "#".repeat(filled),
        ".".repeat(CELLS - filled),
        (int) (100 * shown),
        query.finishedStages(),
        query.stages(),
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
