package dev.glint.connect;

import static dev.glint.connect.Plans.range;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.glint.session.serve.ServerOptions;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.apache.spark.connect.proto.LocalRelation;
import org.apache.spark.connect.proto.Relation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who is let in, and with how much. */
class AccessTest extends ServerTestBase {
  private static final ChannelCredentials PLAIN = InsecureChannelCredentials.create();

  @Test
  void onlyTheTokenIsAccepted() throws IOException {
    try (ConnectServer guarded = ConnectServer.start(engine, ServerOptions.onLoopback("made-up"))) {
      assertThat(ask(guarded, PLAIN, "made-up")).isEqualTo("[0]");
      for (String wrong : new String[] {null, "made-u", "made-up2"}) {
        assertThatThrownBy(() -> ask(guarded, PLAIN, wrong))
            .hasMessageStartingWith("UNAUTHENTICATED")
            .hasMessageNotContaining("made-up");
      }
    }
  }

  @Test
  void withTlsPlainTextIsRefused(@TempDir Path folder) throws Exception {
    ServerOptions.Tls tls = selfSigned(folder.resolve("keys.p12"));
    try (ConnectServer secure =
        ConnectServer.start(
            engine,
            new ServerOptions(
                InetAddress.getLoopbackAddress(), 0, "made-up", tls, Duration.ofHours(1)))) {
      ChannelCredentials trusting =
          TlsChannelCredentials.newBuilder()
              .trustManager(new ByteArrayInputStream(tls.certificates()))
              .build();
      assertThat(ask(secure, trusting, "made-up")).isEqualTo("[0]");
      assertThatThrownBy(() -> ask(secure, PLAIN, "made-up")).hasMessageStartingWith("UNAVAILABLE");
    }
  }

  @Test
  void aMessageHasALimit() {
    LocalRelation.Builder large =
        LocalRelation.newBuilder()
            .setData(
                ByteString.copyFrom(
                    Collections.nCopies(129, ByteString.copyFrom(new byte[1 << 20]))));
    assertThatThrownBy(() -> client.rows(Relation.newBuilder().setLocalRelation(large).build()))
        .hasMessageStartingWith("RESOURCE_EXHAUSTED")
        .hasMessageContaining("maximum size " + ConnectServer.MAX_MESSAGE_BYTES);
    assertThat(client.rows(range(1))).isEqualTo("[0]");
  }

  @Test
  void aPortThatIsTakenIsNamed() {
    ServerOptions taken =
        new ServerOptions(
            InetAddress.getLoopbackAddress(), server.port(), null, null, Duration.ofHours(1));
    assertThatThrownBy(() -> ConnectServer.start(engine, taken))
        .hasMessageStartingWith("Cannot listen on 127.0.0.1:" + server.port());
  }

  private static String ask(
      ConnectServer target, ChannelCredentials credentials, @Nullable String token) {
    try (TestClient asking =
        new TestClient(target.port(), engine, UUID.randomUUID().toString(), credentials, token)) {
      return asking.rows(range(1));
    }
  }

  static ServerOptions.Tls selfSigned(Path file)
      throws IOException, InterruptedException, GeneralSecurityException {
    String password = "made-up";
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                file.toString(),
                "-storepass",
                password));
    command.addAll(
        List.of(
            "-genkeypair -alias test -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1"
                .split(" ")));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(file.toFile(), password.toCharArray());
    return new ServerOptions.Tls(
        pem("CERTIFICATE", keys.getCertificate("test").getEncoded()),
        pem("PRIVATE KEY", keys.getKey("test", password.toCharArray()).getEncoded()));
  }

  private static byte[] pem(String kind, byte[] encoded) {
    return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
        .formatted(kind, Base64.getMimeEncoder().encodeToString(encoded))
        .getBytes(UTF_8);
  }
}
