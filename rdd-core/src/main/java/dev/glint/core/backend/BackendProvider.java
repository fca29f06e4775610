package dev.glint.core.backend;

import dev.glint.core.task.TaskEnvironment;

/**
 * Offers a backend for masters other than {@code local}. Found by {@link java.util.ServiceLoader}.
 */
public interface BackendProvider {
  boolean accepts(String master);

  /**
   * Connects to the cluster.
   *
   * @param driver the settings and resources of this JVM; executors make their own from the same
   *     settings
   */
  Backend open(String master, TaskEnvironment driver);
}
