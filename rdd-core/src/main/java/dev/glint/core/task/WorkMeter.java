package dev.glint.core.task;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Measures the work of all threads of one query, and its {@link CriticalPath}. Each thread extends
 * a path of its own; where it takes up what other threads left, it goes on from the longest of
 * theirs. The clock is the thread's processor time, so the figures hold on a busy machine, and with
 * more threads than cores. Code finds the meter through {@link Cancellation#currentMeter}.
 */
public final class WorkMeter {
  /** The activity of a thread that is neither in a task nor has named another. */
  public static final String BETWEEN_STAGES = "between stages";

  /** What one thread is doing, since when, and the path up to then. */
  private static final class Strand {
    CriticalPath path = CriticalPath.EMPTY;
    String activity = BETWEEN_STAGES;
    long since;
  }

  /** A stage that is running. */
  private static final class StageTimes {
    final String name;
    final CriticalPath start;
    CriticalPath end;
    boolean ranHere;

    StageTimes(String name, CriticalPath start) {
      this.name = name;
      this.start = start;
      this.end = start;
    }

    String activityOf(Task.Id task) {
      int tasks = task.partitionCount();
      return (tasks == 1 ? "only task of " : "longest of " + tasks + " tasks of ") + name;
    }
  }

  private final LongSupplier clock;
  private final Map<Thread, Strand> strands = new HashMap<>();
  private final Map<Integer, StageTimes> stages = new HashMap<>();
  private CriticalPath longest = CriticalPath.EMPTY;
  private long work;

  /** A meter that goes by elapsed time if the JVM does not tell a thread's processor time. */
  public WorkMeter() {
    this(threadClock());
  }

  WorkMeter(LongSupplier clock) {
    this.clock = clock;
  }

  private static LongSupplier threadClock() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported() && threads.getCurrentThreadCpuTime() >= 0
        ? threads::getCurrentThreadCpuTime
        : System::nanoTime;
  }

  /** The time of all threads together. */
  public synchronized long workNanos() {
    return work;
  }

  /** The longest path that any thread has reported. */
  public synchronized CriticalPath longest() {
    return longest;
  }

  /** The calling thread's path up to now. */
  public synchronized CriticalPath path() {
    return charge().path;
  }

  /** What the calling thread's time counts as. */
  public synchronized String activity() {
    return strand().activity;
  }

  /** Makes what the calling thread does from now on follow a path. */
  public synchronized void resume(CriticalPath from, String activity) {
    Strand strand = charge();
    strand.path = from;
    strand.activity = activity;
  }

  /** The calling thread starts a stage, and waits for it. */
  public synchronized void stageStarted(int stage, String name) {
    // A stage is named after its operator, and then after its last RDD.
    stages.put(stage, new StageTimes(name.split(" ", 2)[0], path()));
  }

  /** The calling thread starts to run a task. */
  synchronized void enter(Task.Id task) {
    StageTimes stage = stages.get(task.stage());
    if (stage != null) {
      stage.ranHere = true;
      resume(stage.start, stage.activityOf(task));
    }
  }

  /** The calling thread has run a task, and what it does next is no part of the query. */
  synchronized void leave(Task.Id task) {
    StageTimes stage = stages.get(task.stage());
    if (stage != null) {
      stage.end = stage.end.orLonger(path());
    }
    strands.remove(Thread.currentThread());
  }

  /** Counts a task of another process by its elapsed time; one of this process has been counted. */
  public synchronized void taskEnded(Task.Id task, long elapsedNanos) {
    StageTimes stage = stages.get(task.stage());
    if (stage != null && !stage.ranHere) {
      work += elapsedNanos;
      stage.end = stage.end.orLonger(stage.start.then(stage.activityOf(task), elapsedNanos));
    }
  }

  /** The calling thread goes on from the stage's longest task. Its wait is not work. */
  public synchronized void stageEnded(int stage) {
    StageTimes ended = stages.remove(stage);
    if (ended != null) {
      Strand strand = strand();
      strand.since = clock.getAsLong();
      strand.path = strand.path.orLonger(ended.end);
      longest = longest.orLonger(ended.end);
    }
  }

  private Strand charge() {
    Strand strand = strand();
    long now = clock.getAsLong();
    work += now - strand.since;
    strand.path = strand.path.then(strand.activity, now - strand.since);
    strand.since = now;
    longest = longest.orLonger(strand.path);
    return strand;
  }

  private Strand strand() {
    Strand strand = strands.get(Thread.currentThread());
    if (strand == null) {
      strand = new Strand();
      strand.since = clock.getAsLong();
      strands.put(Thread.currentThread(), strand);
    }
    return strand;
  }
}
