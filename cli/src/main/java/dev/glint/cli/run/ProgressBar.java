package dev.glint.cli.run;

import dev.glint.rdd.JobListener;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Shows on one line of a terminal how far a query is, once nothing has been printed for a second.
 * Each stage counts the same, and a running one by its finished tasks. The stages of an RDD's job
 * are not known beforehand, so there the bar is that of the running ones.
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

  private QueryProgress query = new QueryProgress(-1, 0, 0);
  private final Set<Integer> jobs = new HashSet<>();
  private long lastOutput = started;
  private boolean insideLine;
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
  public synchronized void onJobStart(JobStart event) {
    jobs.add(event.jobId());
  }

  @Override
  public synchronized void onJobEnd(JobEnd event) {
    jobs.remove(event.jobId());
  }

  @Override
  public synchronized void onStageStart(StageStart event) {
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
        long now = System.nanoTime();
        if (jobs.isEmpty()) {
          erase();
        } else if ((now - lastOutput) / 1_000_000 >= QUIET_MILLIS && !insideLine) {
          terminal.print(CLEAR_LINE + frame((now - started) / 1_000_000));
          terminal.flush();
          drawn = true;
        }
        wait(FRAME_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String frame(long millis) {
    if (query.finishedStages() >= query.stages()) {
      int finished = running.values().stream().mapToInt(tasks -> tasks[0]).sum();
      int all = running.values().stream().mapToInt(tasks -> tasks[1]).sum();
      return frame(
          Math.min(1, (double) finished / Math.max(all, 1)),
          finished + " of " + all + " tasks",
          millis);
    }
    double done = query.finishedStages();
    for (int[] tasks : running.values()) {
      done += Math.min(1, (double) tasks[0] / Math.max(tasks[1], 1));
    }
    // Planning from actual sizes may add stages, but the bar never moves back.
    shown = Math.max(shown, Math.min(1, done / query.stages()));
    return frame(shown, query.finishedStages() + " of " + query.stages() + " stages", millis);
  }

  private static String frame(double share, String count, long millis) {
    int filled = (int) (CELLS * share);
    return String.format(
        Locale.ROOT,
        "[%s%s] %d%%, %s, %.1f s",
        "#".repeat(filled),
        ".".repeat(CELLS - filled),
        (int) (100 * share),
        count,
        millis / 1000.0);
  }

  /** Erases the bar, and writes to a stream that may be the same terminal. */
  void makeWay(OutputStream out, byte[] bytes, int offset, int length) throws IOException {
    synchronized (this) {
      erase();
      insideLine = true;
    }
    // A slow reader blocks this write, which must not block the tasks that report to the bar.
    out.write(bytes, offset, length);
    synchronized (this) {
      insideLine = bytes[offset + length - 1] != '\n';
      lastOutput = System.nanoTime();
    }
  }

  private void erase() {
    if (drawn) {
      terminal.print(CLEAR_LINE);
      terminal.flush();
      drawn = false;
    }
  }

  /** Erases the bar for good. */
  @Override
  public synchronized void close() {
    erase();
    closed = true;
    notifyAll();
  }
}
