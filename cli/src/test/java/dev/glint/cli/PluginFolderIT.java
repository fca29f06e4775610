package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder beside the finished jar. A JDBC driver stands for a plug-in's library. */
class PluginFolderIT {
  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    Files.copy(Path.of("target/glint.jar"), folder.resolve("glint.jar"));
    Files.copy(
        Path.of(System.getProperty("driver.jar")),
        Files.createDirectory(folder.resolve("plugins")).resolve("glint-h2.jar"));
  }

  private List<String> printed(String input, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-Dspark.sql.warehouse.dir=:memory:",
                "-jar",
                "glint.jar"));
    command.addAll(List.of(arguments));
    Process run =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(Files.writeString(folder.resolve("input"), input).toFile())
            .redirectErrorStream(true)
            .start();
    return new String(run.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  @Test
  void theLoaderOfExtraJarsSeesThePlugins() throws IOException {
    new JarOutputStream(Files.newOutputStream(folder.resolve("extra.jar"))).close();
    assertThat(
            printed(
                "CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url 'jdbc:h2:mem:', query 'SELECT 7 AS n'); SELECT * FROM v",
                "sql",
                "--jars",
                "extra.jar",
                "--format",
                "csv"))
        .containsExactly("N", "7");
  }

  @Test
  void theJavaShellAndASubmittedProgramSeeThePlugins() throws IOException {
    String call = "new org.h2.Driver().acceptsURL(\"jdbc:h2:mem:\")";
    Files.writeString(
        folder.resolve("Job.java"),
        "class Job { public static void main(String[] args) throws Exception { System.out.println("
            + call
            + "); } }");

    assertThat(printed("sc.parallelize(List.of(1)).map(n -> " + call + ").collect()", "shell"))
        .containsExactly("$1 = [true]");
    assertThat(printed("", "submit", "Job.java")).containsExactly("true");
  }
}
