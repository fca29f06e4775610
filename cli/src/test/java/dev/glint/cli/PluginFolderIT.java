package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder beside the finished jar. A JDBC driver stands for a plug-in's library. */
class PluginFolderIT {
  @Test
  void theLoaderOfExtraJarsSeesThePlugins(@TempDir Path folder) throws IOException {
    Path glint = Files.copy(Path.of("target/glint.jar"), folder.resolve("glint.jar"));
    Files.copy(
        Path.of(System.getProperty("driver.jar")),
        Files.createDirectory(folder.resolve("plugins")).resolve("glint-h2.jar"));
    Path extra = folder.resolve("extra.jar");
    new JarOutputStream(Files.newOutputStream(extra)).close();
    Process run =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-Dspark.sql.warehouse.dir=:memory:",
                "-jar",
                glint.toString(),
                "sql",
                "--jars",
                extra.toString(),
                "--format",
                "csv",
                "CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url 'jdbc:h2:mem:', query 'SELECT 7 AS n'); SELECT * FROM v")
            .redirectErrorStream(true)
            .start();

    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("N", "7");
  }
}
