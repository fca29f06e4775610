package dev.glint.core.task;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The longest chain of steps up to some point, of which each had to wait for the one before. */
public final class CriticalPath {
  public static final CriticalPath EMPTY = new CriticalPath(null, "", 0);

  private final @Nullable CriticalPath before;
  private final String activity;
  private final long nanos;

  private CriticalPath(@Nullable CriticalPath before, String activity, long nanos) {
    this.before = before;
    this.activity = activity;
    this.nanos = nanos;
  }

  /** The length of the whole chain. */
  public long nanos() {
    return nanos;
  }

  /** This path with one more step. */
  public CriticalPath then(String next, long nextNanos) {
    return nextNanos == 0
        ? this
        : new CriticalPath(next.equals(activity) ? before : this, next, nanos + nextNanos);
  }

  /** Where a step starts that waits for both paths. */
  public CriticalPath orLonger(@Nullable CriticalPath other) {
    return other != null && other.nanos > nanos ? other : this;
  }

  /** The time of each activity on the path, in the order in which they first occur. */
  public Map<String, Long> nanosByActivity() {
    Deque<CriticalPath> steps = new ArrayDeque<>();
    for (CriticalPath step = this; step.before != null; step = step.before) {
      steps.push(step);
    }
    Map<String, Long> times = new LinkedHashMap<>();
    long passed = 0;
    for (CriticalPath step : steps) {
      times.merge(step.activity, step.nanos - passed, Long::sum);
      passed = step.nanos;
    }
    return times;
  }
}
