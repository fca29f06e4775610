package dev.glint.core.backend;

import dev.glint.core.task.Cancellation;
import java.util.Map;

/**
 * What a backend knows about a job besides its stages.
 *
 * @param cancellation belongs to this job alone; the backend trips it when a task fails for good
 * @param properties handed to every task
 */
public record Job(Cancellation cancellation, Map<String, String> properties, JobObserver observer) {
  /** The property that the jobs of one query have in common. */
  public static final String QUERY = "glint.query.id";
}
