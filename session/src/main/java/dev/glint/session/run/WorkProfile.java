package dev.glint.session.run;

import java.util.Locale;
import java.util.Map;

/**
 * How much of a finished query's work more threads would not shorten.
 *
 * @param workNanos the processor time of all threads
 * @param criticalPath the nanoseconds of each activity on the longest chain of steps, in order
 */
public record WorkProfile(long workNanos, Map<String, Long> criticalPath) {
  /** A line for the whole path, and one for each activity. */
  public String text() {
    long length = criticalPath.values().stream().mapToLong(Long::longValue).sum();
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%.1f ms, %.1f%% of %.1f ms of work\n",
                length / 1e6,
                100.0 * length / Math.max(1, workNanos),
                workNanos / 1e6));
    criticalPath.forEach(
        (activity, nanos) ->
            text.append(String.format(Locale.ROOT, "%8.1f ms  %s\n", nanos / 1e6, activity)));
    return text.toString();
  }
}
