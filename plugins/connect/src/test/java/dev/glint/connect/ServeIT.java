package dev.glint.connect;

import static dev.glint.connect.Plans.range;
import static dev.glint.connect.Plans.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.python.TestPython;
import dev.glint.session.Engine;
import dev.glint.session.serve.ServerOptions;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code glint serve} from the finished jars. */
@Timeout(120)
class ServeIT {
  private static final Path JAR = TestPython.root().resolve("cli/target/glint.jar");

  @Test
  void servesItsParentAloneAndEndsWithIt(@TempDir Path folder) throws Exception {
    ServerOptions.Tls tls = AccessTest.selfSigned(folder.resolve("keys.p12"));
    Files.write(folder.resolve("cert.pem"), tls.certificates());
    Files.write(folder.resolve("key.pem"), tls.key());
    ChannelCredentials trusting =
        TlsChannelCredentials.newBuilder()
            .trustManager(new ByteArrayInputStream(tls.certificates()))
            .build();
    Process process = serve(folder, "--parent", "--tls-cert", "cert.pem", "--tls-key", "key.pem");
    try (Engine engine = Engine.start(Map.of())) {
      process.outputWriter().append("made-up\n").flush();
      int port = Integer.parseInt(process.inputReader().readLine());
      try (TestClient parent = client(port, engine, trusting, "made-up");
          TestClient stranger = client(port, engine, trusting, null)) {
        assertThat(parent.rows(sql("SELECT sum(id), map('a', 1.5) FROM range(4)")))
            .startsWith("[6,");
        TestClient.assertFails("DIVIDE_BY_ZERO", () -> parent.rows(sql("SELECT 1 / 0")));
        assertThatThrownBy(() -> stranger.rows(range(1))).hasMessageStartingWith("UNAUTHENTICATED");
      }
      process.getOutputStream().close();
      assertThat(process.waitFor()).isZero();
      assertThat(process.errorReader().lines()).noneMatch(line -> line.contains("Exception"));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void endsWhenAskedToWhileAQueryRuns(@TempDir Path folder) throws Exception {
    Process process = serve(folder, "--port", "0");
    try (Engine engine = Engine.start(Map.of())) {
      String address =
          process
              .errorReader()
              .lines()
              .filter(line -> line.startsWith("Serving sc://localhost:"))
              .findFirst()
              .orElseThrow();
      try (TestClient client =
          client(
              Integer.parseInt(address.substring(address.lastIndexOf(':') + 1)),
              engine,
              InsecureChannelCredentials.create(),
              null)) {
        assertThat(client.execute(client.request(range(1L << 50)).build()).next().hasArrowBatch())
            .isTrue();
        process.toHandle().destroy();
        assertThat(process.waitFor()).as("the status after SIGTERM").isEqualTo(143);
      }
    } finally {
      process.destroyForcibly();
    }
  }

  private static TestClient client(
      int port, Engine engine, ChannelCredentials credentials, @Nullable String token) {
    return new TestClient(port, engine, UUID.randomUUID().toString(), credentials, token);
  }

  private static Process serve(Path folder, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                JAR.toString(),
                "serve"));
    command.addAll(List.of(options));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("SPARK_CONNECT_AUTHENTICATE_TOKEN");
    return builder.start();
  }
}
