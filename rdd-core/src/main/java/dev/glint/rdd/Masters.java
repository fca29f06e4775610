package dev.glint.rdd;

import dev.glint.core.backend.Backend;
import dev.glint.core.backend.BackendProvider;
import dev.glint.core.local.LocalBackend;
import dev.glint.core.task.TaskEnvironment;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the backend that a master names. */
final class Masters {
  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[\\s*(\\*|\\d{1,5})\\s*(?:,\\s*(\\d{1,5})\\s*)?])?");
  private static final String DEFAULT = "local[*]";

  private Masters() {}

  /** The threads that run tasks in this JVM. */
  static int threads(@Nullable String master) {
    Matcher local = LOCAL.matcher(master == null ? DEFAULT : master);
    if (!local.matches() || "*".equals(local.group(1))) {
      return Runtime.getRuntime().availableProcessors();
    }
    int threads = local.group(1) == null ? 1 : Integer.parseInt(local.group(1));
    if (threads == 0) {
      throw new GlintException("The master " + master + " has no thread to run tasks on.");
    }
    return threads;
  }

  static String orDefault(@Nullable String master) {
    return master == null ? DEFAULT : master;
  }

  static Backend open(@Nullable String master, TaskEnvironment environment) {
    Matcher local = LOCAL.matcher(orDefault(master));
    if (local.matches()) {
      return new LocalBackend(
          environment, local.group(2) == null ? 1 : Integer.parseInt(local.group(2)));
    }
    String cluster = orDefault(master);
    for (BackendProvider provider : ServiceLoader.load(BackendProvider.class)) {
      if (provider.accepts(cluster)) {
        return provider.open(cluster, environment);
      }
    }
    if (cluster.matches("spark://.*|yarn|k8s://.*|local-cluster\\[.*")) {
      throw new GlintException(
          "The master "
              + cluster
              + " is a Spark cluster, which needs Apache Spark 4.3 and glint.jar on the class"
              + " path: start the program with spark-submit. To run in this JVM, use local[*].");
    }
    throw new GlintException(
        "'" + cluster + "' is not a master. Use local, local[n] for n threads, or local[*].");
  }
}
