package dev.glint.benchmarks.engine;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts a fresh JVM for an engine, with that engine alone on its class path. */
public record Launcher(Path home, String heap, List<String> glintOptions) {
  private static final List<String> OPENED_TO_SPARK =
      List.of(
          "java.lang",
          "java.lang.invoke",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "sun.nio.ch",
          "sun.util.calendar");

  /** Runs all passes in one JVM. */
  public List<Timing> run(Contender engine, Assignment assignment)
      throws IOException, InterruptedException, ClassNotFoundException {
    return launch(engine, assignment).timings();
  }

  /** Runs each pass of one query in a JVM of its own, timed from its launch to its exit. */
  public List<Timing> timeProcesses(Contender engine, Assignment assignment)
      throws IOException, InterruptedException, ClassNotFoundException {
    Assignment once =
        new Assignment(
            assignment.tables(),
            assignment.setUp(),
            assignment.queries(),
            1,
            assignment.threads(),
            assignment.throughJdbc());
    List<Timing> passes = new ArrayList<>();
    for (int pass = 0; pass < assignment.passes(); pass++) {
      Outcome outcome = launch(engine, once);
      Timing inner = outcome.timings().get(0);
      passes.add(
          inner.failure() != null
              ? inner
              : new Timing(inner.query(), List.of(outcome.seconds()), inner.rows(), null));
    }
    return List.of(passes.stream().reduce(Timing::then).orElseThrow());
  }

  private record Outcome(List<Timing> timings, double seconds) {}

  private Outcome launch(Contender engine, Assignment assignment)
      throws IOException, InterruptedException, ClassNotFoundException {
    Path folder = Files.createDirectories(target().resolve("work"));
    // A materialized view from an earlier run would answer this one's queries.
    Folders.delete(folder.resolve("glint-warehouse"));
    Path input = folder.resolve("assignment");
    Path output = folder.resolve("timings");
    Path log = folder.resolve(engine.title() + ".log");
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(input))) {
      out.writeObject(assignment);
    }
    List<String> command = command(engine, assignment);
    command.addAll(
        List.of(Worker.class.getName(), engine.name(), input.toString(), output.toString()));
    ProcessBuilder process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    long start = System.nanoTime();
    int status = process.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      System.err.print(Files.readString(log));
      String failure = "The JVM ended with status " + status + ".";
      return new Outcome(
          assignment.queries().stream().map(query -> Timing.failed(query.name(), failure)).toList(),
          seconds);
    }
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(output))) {
      return new Outcome(List.of((Timing[]) in.readObject()), seconds);
    }
  }

  private List<String> command(Contender engine, Assignment assignment) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-Xmx" + heap, "-Duser.timezone=UTC"));
    if (engine == Contender.GLINT) {
      command.addAll(glintOptions);
    } else if (engine == Contender.SPARK) {
      OPENED_TO_SPARK.forEach(
          name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
      command.add("-Dlog4j2.configurationFile=spark-log4j2.properties");
      if (assignment.uses("iceberg")) {
        // The catalog that Spark opens a path with is otherwise Hive's.
        String catalog = "-Dspark.sql.catalog.default_iceberg";
        command.add(catalog + "=org.apache.iceberg.spark.SparkCatalog");
        command.add(catalog + ".type=hadoop");
        command.add(catalog + ".warehouse=" + target());
      } else if (assignment.uses("delta")) {
        command.add("-Dspark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension");
        command.add(
            "-Dspark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog");
        command.add("-Dspark.databricks.delta.snapshotPartitions=" + assignment.threads());
      }
    }
    String classPath =
        target().resolve("classes") + File.pathSeparator + libraries(engine, assignment);
    if (!assignment.setUp().isEmpty()) {
      classPath += File.pathSeparator + jars("postgresql");
    }
    if (assignment.throughJdbc()) {
      command.add("--add-opens=java.base/java.nio=ALL-UNNAMED");
      classPath += File.pathSeparator + jars("arrow|flatbuffers|jackson|commons-codec|slf4j-api");
    }
    command.addAll(List.of("-cp", classPath));
    return command;
  }

  private String libraries(Contender engine, Assignment assignment) throws IOException {
    boolean lake = assignment.uses("delta") || assignment.uses("iceberg");
    return switch (engine) {
      case GLINT -> home.resolve("cli/target/glint.jar").toString();
      case SPARK ->
          Files.readString(target().resolve(lake ? "spark-lake.classpath" : "spark.classpath"))
              .strip();
      case DUCKDB -> jars("duckdb");
    };
  }

  /** The class path of the libraries whose names start with a match of {@code prefix}. */
  private String jars(String prefix) throws IOException {
    try (Stream<Path> jars = Files.list(target().resolve("lib"))) {
      return jars.filter(jar -> jar.getFileName().toString().matches("(" + prefix + ").*"))
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }

  private Path target() {
    return home.resolve("benchmarks/target");
  }
}
