package dev.glint.cli.submit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.ByteSize;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * Runs a program in a process of its own, which so gets its own heap, class path and exit status.
 * Settings travel in a private file or a variable, since other users can read a command line.
 */
public final class Submitter {
  /** {@code bin/glint} sets this to its own path. */
  private static final String LAUNCHER = "dev.glint.cli.launcher";

  private final Submission submission;

  public Submitter(Submission submission) {
    this.submission = submission;
  }

  /** Gives the program's exit status. */
  public int run() throws IOException {
    boolean cluster = SparkHandover.isCluster(submission.setting("spark.master"));
    if (!cluster) {
      refuseWhatOnlySparkDoes();
    }
    if (submission.program().endsWith(".py")) {
      if (cluster) {
        throw new IOException("Python does not run on a cluster. Use the master local[n].");
      }
      return ChildProcess.run(python());
    } else if (cluster && !isLocal(submission.program())) {
      return ChildProcess.run(
          SparkHandover.command(submission, submission.program(), submission.mainClass()));
    }
    Path scratch = Files.createTempDirectory("glint-submit");
    // Ctrl-C ends the JVM without unwinding this thread.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> FileUtils.deleteQuietly(scratch.toFile()), "glint-submit-cleanup"));
    List<String> jars = new ArrayList<>();
    for (String jar : submission.listed("spark.jars")) {
      if (!cluster || isLocal(jar)) {
        jars.add(localFile(jar).toString());
      }
    }
    if (!submission.setting("spark.driver.extraClassPath").isEmpty()) {
      jars.add(submission.setting("spark.driver.extraClassPath"));
    }
    Path file = localFile(submission.program());
    JavaProgram program =
        submission.program().endsWith(".java")
            ? JavaProgram.compiled(
                file, submission.mainClass(), ProgramClassPath.with(jars), scratch)
            : JavaProgram.packaged(file, submission.mainClass());
    return ChildProcess.run(
        cluster
            ? SparkHandover.command(submission, program.jar(), program.mainClass())
            : java(program, jars, scratch));
  }

  private void refuseWhatOnlySparkDoes() throws IOException {
    if (submission.setting("spark.submit.deployMode").equals("cluster")) {
      throw new IOException("The deploy mode cluster needs a cluster's master.");
    } else if (!submission.setting("spark.jars.packages").isEmpty()) {
      throw new IOException("Glint does not download packages. Give their jars to --jars.");
    } else if (!submission.setting("spark.archives").isEmpty()) {
      throw new IOException("Glint does not unpack archives. Give their files to --files.");
    }
  }

  /** {@code glint python} starts the script, and takes its settings from the variable. */
  private ProcessBuilder python() throws IOException {
    String launcher = System.getProperty(LAUNCHER);
    if (launcher == null) {
      throw new IOException("Submit a .py file through bin/glint, or run it with python -m glint.");
    }
    StringWriter settings = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(settings)) {
      json.writeStartObject();
      for (Map.Entry<String, String> setting : submission.settings().entrySet()) {
        json.writeStringField(setting.getKey(), setting.getValue());
      }
      json.writeEndObject();
    }
    List<String> command =
        new ArrayList<>(
            List.of("/bin/sh", launcher, "python", localFile(submission.program()).toString()));
    command.addAll(submission.arguments());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("GLINT_PYTHON_CONF", settings.toString());
    return builder;
  }

  private ProcessBuilder java(JavaProgram program, List<String> jars, Path scratch)
      throws IOException {
    List<String> options =
        new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    if (Runtime.version().feature() >= 22) {
      // The manifest of glint.jar counts only after -jar.
      options.add("--enable-native-access=ALL-UNNAMED");
    }
    String memory = submission.setting("spark.driver.memory").strip();
    if (!memory.isEmpty()) {
      // As in Spark, a bare number counts megabytes.
      options.add("-Xmx" + ByteSize.parse(memory.matches("\\d+") ? memory + "m" : memory));
    }
    options.addAll(JavaArguments.split(submission.setting("spark.driver.extraJavaOptions")));
    options.add("-Dspark.app.name=" + program.mainClass());
    submission.settings().forEach((key, value) -> options.add("-D" + key + "=" + value));
    options.add("-cp");
    options.add(
        String.join(
            File.pathSeparator,
            ProgramClassPath.with(
                Stream.concat(Stream.of(program.jar()), jars.stream()).toList())));
    Path file =
        Files.write(
            scratch.resolve("options"),
            options.stream().map(JavaArguments::quoted).toList(),
            Charset.forName(System.getProperty("native.encoding")));

    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + file,
                program.mainClass()));
    command.addAll(submission.arguments());
    return new ProcessBuilder(command);
  }

  private static boolean isLocal(String location) {
    return location.startsWith("file:") || !location.matches("\\w{2,}:/.*");
  }

  private static Path localFile(String location) throws IOException {
    if (!isLocal(location)) {
      throw new IOException(
          Locations.withoutSecrets(location)
              + " is not on this machine. Without a cluster, a program and its jars must be.");
    }
    Path file = Path.of(location.startsWith("file:") ? Locations.toPath(location) : location);
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(location);
    }
    return file;
  }
}
