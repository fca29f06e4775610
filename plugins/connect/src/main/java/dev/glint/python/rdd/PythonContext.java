package dev.glint.python.rdd;

import dev.glint.core.fs.FileSystems;
import dev.glint.python.PythonPool;
import dev.glint.rdd.CollectionAccumulator;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What stands behind Python's {@code SparkContext}: a context, its workers and its folder. */
final class PythonContext implements AutoCloseable {
  private final GlintContext context;
  private final PythonPool pool = new PythonPool();
  private final CollectionAccumulator<byte[]> updates;
  private final Path folder;
  private @Nullable PythonSessions sessions;
  private String token = "";

  // Each context has its own properties.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Set<String>> propertyNames = ThreadLocal.withInitial(HashSet::new);

  PythonContext(Map<String, String> settings, Path folder) {
    GlintConf conf = new GlintConf();
    settings.forEach(conf::set);
    this.context = new GlintContext(conf);
    this.updates = context.collectionAccumulator();
    this.folder = folder;
  }

  GlintContext context() {
    return context;
  }

  Map<String, Object> describe() {
    return Map.of("version", context.version(), "parallelism", context.defaultParallelism());
  }

  /** Gives this thread's jobs these local properties, and none of an earlier call's. */
  void useProperties(Map<String, String> properties) {
    propertyNames.get().forEach(name -> context.setLocalProperty(name, null));
    properties.forEach(context::setLocalProperty);
    propertyNames.set(properties.keySet());
  }

  RDD<byte[]> python(RDD<byte[]> batches, byte[] setup, byte[] program) {
    return batches.mapPartitionsWithIndex(new PythonSteps(pool, setup, program, updates));
  }

  /** Starts the server, unless it is running, and gives its port and token. */
  synchronized List<Object> serve(Map<String, String> settings, String offered) throws IOException {
    if (sessions == null) {
      sessions = new PythonSessions(context, settings, offered);
      token = offered;
    }
    return List.of(sessions.port(), token);
  }

  synchronized PythonSessions sessions() {
    return Objects.requireNonNull(sessions, "The server has not started.");
  }

  /** What the tasks that have succeeded since the last call added to Python's accumulators. */
  List<byte[]> takeAccumulatorUpdates() {
    synchronized (updates) {
      List<byte[]> taken = List.copyOf(updates.value());
      updates.reset();
      return taken;
    }
  }

  @Override
  public synchronized void close() {
    try (pool;
        context) {
      if (sessions != null) {
        sessions.close();
      }
    } finally {
      removeFolder();
    }
  }

  private void removeFolder() {
    try {
      FileStatus status = FileSystems.of(folder.toString()).status(folder.toString());
      if (status != null) {
        FileSystems.deleteTree(status);
      }
    } catch (IOException e) {
      System.err.println("Cannot remove " + folder + ": " + e);
    }
  }
}
