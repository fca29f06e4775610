package dev.glint.cluster;

import dev.glint.core.serial.Tuples;
import dev.glint.core.storage.BlockStore;
import dev.glint.core.task.TaskEnvironment;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;

/** Glint's resources in an executor's JVM. They last as long as it does. */
record ExecutorResources(TaskEnvironment environment, BlockStore store) {
  private static final Map<Setup, ExecutorResources> RUNNING = new ConcurrentHashMap<>();

  /** What an executor needs in order to make them. */
  record Setup(Map<String, String> settings, Tuples tuples) implements Serializable {
    static Setup of(TaskEnvironment driver) {
      Map<String, String> settings = new HashMap<>(driver.settings());
      settings.keySet().removeIf(key -> !key.startsWith("glint."));
      return new Setup(settings, driver.codec().tuples());
    }
  }

  static ExecutorResources forSetup(Setup setup) {
    return RUNNING.computeIfAbsent(setup, ExecutorResources::start);
  }

  private static ExecutorResources start(Setup setup) {
    int cores =
        SparkEnv.get()
            .conf()
            .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    TaskEnvironment environment = TaskEnvironment.create(setup.settings(), cores, setup.tuples());
    return new ExecutorResources(
        environment,
        new BlockStore(environment.memoryPool(), environment.temp(), environment.codec()));
  }
}
