package dev.glint.cli.submit;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The call of {@code spark-submit} that runs a program, with Glint beside it, on a cluster. */
public final class SparkHandover {
  private static final String JAVA_OPTIONS = "spark.driver.extraJavaOptions";

  private SparkHandover() {}

  public static boolean isCluster(String master) {
    return master.matches("spark://.*|yarn|k8s://.*|local-cluster\\[.*");
  }

  /** {@code mainClass} may be null for a jar that only the cluster can read. */
  static ProcessBuilder command(Submission submission, String jar, @Nullable String mainClass)
      throws IOException {
    Map<String, String> flags = new TreeMap<>(submission.flags());
    List<String> jars = new ArrayList<>(List.of(glintJar()));
    jars.addAll(submission.listed("spark.jars"));
    flags.put("spark.jars", String.join(",", jars));
    // Spark drops the settings that are not its own, so Glint's reach the driver as system
    // properties.
    flags.keySet().removeIf(key -> key.startsWith("glint."));
    submission
        .settings()
        .forEach(
            (key, value) -> {
              if (key.startsWith("glint.")) {
                flags.put(
                    JAVA_OPTIONS,
                    (flags.getOrDefault(JAVA_OPTIONS, submission.setting(JAVA_OPTIONS))
                            + " "
                            + JavaArguments.quoted("-D" + key + "=" + value))
                        .strip());
              }
            });

    List<String> command =
        new ArrayList<>(List.of(sparkSubmit(submission.setting("spark.master"))));
    if (mainClass != null) {
      command.addAll(List.of("--class", mainClass));
    }
    if (submission.propertiesFile() != null) {
      command.addAll(List.of("--properties-file", submission.propertiesFile().toString()));
    }
    flags.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.add(jar);
    command.addAll(submission.arguments());
    return new ProcessBuilder(command);
  }

  private static String glintJar() {
    return new File(System.getProperty("java.class.path")).getAbsolutePath();
  }

  private static String sparkSubmit(String master) throws IOException {
    String home = System.getenv("SPARK_HOME");
    String name = File.separatorChar == '/' ? "spark-submit" : "spark-submit.cmd";
    Stream<Path> folders =
        home != null
            ? Stream.of(Path.of(home, "bin"))
            : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(Path::of);
    return folders
        .map(folder -> folder.resolve(name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "The master "
                        + master
                        + " is a Spark cluster, which needs Apache Spark 4.3: set SPARK_HOME, or put spark-submit on the PATH."))
        .toString();
  }
}
