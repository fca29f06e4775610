package dev.glint.cluster;

import dev.glint.core.plugin.Plugins;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.GlintException;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.jspecify.annotations.Nullable;

/** A JVM has at most one Spark context. Glint's contexts share it, and stop it if they made it. */
final class SparkContexts {
  private static final String CLASS_PATH = "spark.executor.extraClassPath";

  private static @Nullable SparkContext own;
  private static int users;

  private SparkContexts() {}

  static synchronized SparkContext acquire(String master, Map<String, String> settings) {
    SparkContext context;
    if (SparkContext$.MODULE$.getActive().isDefined()) {
      context = SparkContext$.MODULE$.getActive().get();
      if (!context.master().equals(master)) {
        throw new GlintException(
            "This JVM is already connected to "
                + context.master()
                + ", so it cannot also use "
                + master
                + ".");
      }
    } else {
      context = connect(master, settings);
      own = context;
      users = 0;
    }
    // Not even spark-submit knows of the folder beside Glint's jar.
    Plugins.jars().forEach(jar -> context.addJar(jar.toURI().toString()));
    users += context == own ? 1 : 0;
    return context;
  }

  private static SparkContext connect(String master, Map<String, String> settings) {
    SparkConf conf = new SparkConf();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith("spark.")) {
            conf.set(key, value);
          }
        });
    if (master.startsWith("local-cluster")) {
      conf.setIfMissing(CLASS_PATH, absoluteClassPath());
    }
    SparkContext context = new SparkContext(conf);
    if (!conf.contains(CLASS_PATH) && !conf.contains("spark.submit.deployMode")) {
      Arrays.stream(GlintContext.jarOfClass(SparkContexts.class)).forEach(context::addJar);
      pluginsOnClassPath().forEach(context::addJar);
    }
    ExecutorArrival.await(context);
    return context;
  }

  private static Stream<String> pluginsOnClassPath() {
    List<String> beside = Plugins.jars().stream().map(File::getName).toList();
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(File::new)
        .filter(
            jar ->
                jar.getName().matches("glint-.*\\.jar")
                    && jar.isFile()
                    && !beside.contains(jar.getName()))
        .map(jar -> jar.toURI().toString());
  }

  /** Executors on this machine have working folders of their own. */
  private static String absoluteClassPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> new File(entry).getAbsolutePath())
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Ends one use of the context, and answers whether it has been stopped. */
  static synchronized boolean release(SparkContext context) {
    if (context == own && --users == 0) {
      own = null;
      context.stop();
    }
    return context.isStopped();
  }
}
