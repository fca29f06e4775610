package dev.glint.connect.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.connect.ConnectServer;
import dev.glint.python.TestPython;
import dev.glint.session.Engine;
import dev.glint.session.serve.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code test_functions.py} against a server in this process. */
@Tag("servers")
@Timeout(900)
class PythonFunctionsTest {
  private static final String PYTHON = "spark.pyspark.python";

  @Test
  void functionsBehaveAsOnSpark(@TempDir Path folder) throws IOException, InterruptedException {
    Path tests =
        TestPython.root().resolve("plugins/connect/src/test/resources/clients/test_functions.py");
    Path log = folder.resolve("log");
    var pytest =
        new ProcessBuilder(
                TestPython.executable(),
                "-B",
                "-m",
                "pytest",
                "-q",
                "--tb=short",
                "-p",
                "no:cacheprovider",
                tests.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    System.setProperty(PYTHON, TestPython.executable());
    try (Engine engine =
            Engine.start(
                Map.of("spark.master", "local[2]", "spark.sql.warehouse.dir", ":memory:"));
        ConnectServer server = ConnectServer.start(engine, ServerOptions.onLoopback(null))) {
      pytest.environment().put("SPARK_REMOTE", "sc://127.0.0.1:" + server.port());
      pytest.environment().put("no_grpc_proxy", "127.0.0.1");
      Process process = pytest.start();
      try {
        int status = process.waitFor();
        assertThat(status).as("%s", Files.readString(log, UTF_8)).isZero();
      } finally {
        process.destroyForcibly();
      }
    } finally {
      System.clearProperty(PYTHON);
    }
  }
}
