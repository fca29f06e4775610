package dev.glint.hadoop;

import dev.glint.core.access.Internals;
import dev.glint.rdd.GlintContext;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.jspecify.annotations.Nullable;

/** Makes Hadoop's {@code Configuration}s from Glint's settings. */
public final class Configurations {
  private static final String DEFAULTS = "-default.xml";
  private static final List<String> SITE_FILES =
      List.of("core-site.xml", "hdfs-site.xml", "mapred-site.xml");

  /** Hadoop's own values wait for many minutes on a dead server, and 400 ms on closing a file. */
  private static final Map<String, String> QUICKER =
      Map.of(
          "ipc.client.connect.timeout", "4000",
          "ipc.client.connect.max.retries", "1",
          "ipc.client.connect.max.retries.on.timeouts", "0",
          "dfs.client.retry.window.base", "300",
          "dfs.client.block.write.locateFollowingBlock.initial.delay.ms", "5",
          "dfs.client.block.write.locateFollowingBlock.retries", "12");

  private static @Nullable JobConf site;

  private Configurations() {}

  /**
   * What Spark's {@code hadoopConfiguration()} holds: Hadoop's defaults, the files of {@code
   * HADOOP_CONF_DIR} and the context's settings. A change to it reaches the context, and one to a
   * copy of it, such as a {@code Job}'s, does not.
   */
  public static Configuration of(GlintContext context) {
    return new ContextConfiguration(
        of(Internals.jobs(context).storage().asMap()), context.hadoopConfiguration());
  }

  /** The same, with settings by Hadoop's names. */
  public static JobConf of(Map<String, String> settings) {
    JobConf conf = new JobConf(site());
    conf.setClassLoader(HadoopCalls.loader());
    settings.forEach(conf::set);
    return conf;
  }

  /** The settings of a configuration, but for those that only its defaults give. */
  static Map<String, String> explicit(Iterable<Map.Entry<String, String>> settings) {
    Map<String, String> own = new HashMap<>();
    for (Map.Entry<String, String> setting : settings) {
      if (!(settings instanceof Configuration conf && isDefault(conf, setting.getKey()))) {
        own.put(setting.getKey(), setting.getValue());
      }
    }
    return own;
  }

  static void setDefault(Configuration conf, String key, String value) {
    if (isDefault(conf, key)) {
      conf.set(key, value, "glint" + DEFAULTS);
    }
  }

  private static boolean isDefault(Configuration conf, String key) {
    String[] sources = conf.getPropertySources(key);
    return sources == null
        ? conf.getRaw(key) == null
        : sources[sources.length - 1].endsWith(DEFAULTS);
  }

  /** Parsing the files takes a tenth of a second, so they are read once. */
  private static synchronized JobConf site() {
    if (site == null) {
      try (HadoopCalls.Scope ignored = HadoopCalls.enter()) {
        site = readSite(System.getenv("HADOOP_CONF_DIR"));
      }
    }
    return site;
  }

  private static JobConf readSite(@Nullable String folder) {
    JobConf conf = new JobConf();
    for (String name : folder == null || folder.isEmpty() ? List.<String>of() : SITE_FILES) {
      conf.addResource(new Path(new File(folder, name).toURI()));
    }
    try {
      QUICKER.forEach((key, value) -> setDefault(conf, key, value));
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "Cannot read Hadoop's settings"
              + (folder == null ? "" : " in " + folder)
              + ": "
              + e.getMessage(),
          e);
    }
    return conf;
  }
}
