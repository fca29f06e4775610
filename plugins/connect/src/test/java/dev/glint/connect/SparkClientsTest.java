package dev.glint.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.python.TestPython;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Spark's own clients, unchanged, each in a process of its own. */
@Tag("servers")
@Timeout(900)
class SparkClientsTest extends ServerTestBase {
  private static final Path PROGRAMS =
      TestPython.root().resolve("plugins/connect/src/test/resources/clients");

  @TempDir Path folder;

  @Test
  void pySpark() throws IOException, InterruptedException {
    run(
        TestPython.executable(),
        "-B",
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        PROGRAMS.resolve("test_dataframes.py").toString());
  }

  @Test
  void theJvmClient() throws IOException, InterruptedException {
    assertThat(java("JvmClient.java").lines())
        .containsSubsequence(
            "[[a,4,Map(k -> 1)], [b,2,Map(k -> 1)]]",
            "3",
            "AnalysisException UNRESOLVED_COLUMN.WITH_SUGGESTION",
            "AnalysisException true");
  }

  @Test
  void theJdbcDriver() throws IOException, InterruptedException {
    assertThat(java("JdbcClient.java").lines())
        .containsSubsequence("n INT", "1 one 1.50", "2 null 2.50");
  }

  private String java(String program) throws IOException, InterruptedException {
    String jars =
        run(
            TestPython.executable(),
            "-c",
            "import pyspark; print(pyspark.__path__[0] + '/jars', end='')");
    return run(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "--add-opens=java.base/java.nio=ALL-UNNAMED",
        "-Dio.netty.tryReflectionSetAccessible=true",
        "-cp",
        jars + "/connect-repl/*" + File.pathSeparator + jars + "/*",
        PROGRAMS.resolve(program).toString());
  }

  private String run(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("SPARK_REMOTE", "sc://127.0.0.1:" + server.port());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("no_grpc_proxy", "127.0.0.1");
    Process process = builder.start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(() -> output).isZero();
      return output;
    } finally {
      process.destroyForcibly();
    }
  }
}
