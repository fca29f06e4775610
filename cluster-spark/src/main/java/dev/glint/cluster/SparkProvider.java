package dev.glint.cluster;

import dev.glint.core.backend.Backend;
import dev.glint.core.backend.BackendProvider;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.rdd.GlintException;

/** Serves cluster masters when Spark is on the class path. It loads no Spark class to find out. */
public final class SparkProvider implements BackendProvider {
  @Override
  public boolean accepts(String master) {
    ClassLoader loader = SparkProvider.class.getClassLoader();
    return master.matches("spark://.*|yarn|k8s://.*|local-cluster\\[.*")
        && loader.getResource("org/apache/spark/SparkContext.class") != null;
  }

  @Override
  public Backend open(String master, TaskEnvironment driver) {
    if (!SerializationContext.hasItsOwnKryo()) {
      throw new GlintException(
          "Glint and Spark need different versions of Kryo. Beside Spark, use the all-in-one"
              + " glint.jar, whose libraries are renamed, in place of Glint's separate jars.");
    }
    return SparkBackend.open(master, driver);
  }
}
