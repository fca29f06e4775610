package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code glint serve} refuses before it listens. */
class ServeCommandTest {
  @Test
  void namesItsPlugin() {
    Run run = Run.of("serve", "--port", "0");
    assertThat(run.status()).isEqualTo(Main.FAILURE);
    assertThat(run.err()).contains("glint serve needs the plug-in connect");
  }

  @Test
  void needsATokenForAnyAddressButLoopback() {
    assertRefused(Run.of("serve", "--host", "0.0.0.0"), "listening on 0.0.0.0 needs a token");
  }

  @Test
  void servesNoParentThatGivesNoToken() {
    assertRefused(Run.withInput("", "serve", "--parent"), "The token is empty");
    assertRefused(
        Run.withInput("secret\n", "serve", "--parent", "--host", "localhost"),
        "--parent takes neither");
  }

  @Test
  void needsBothFilesOfTls() {
    assertRefused(Run.of("serve", "--tls-key", "key.pem"), "Give both --tls-cert and --tls-key");
  }

  private static void assertRefused(Run run, String complaint) {
    assertThat(run.status()).isEqualTo(Main.WRONG_USAGE);
    assertThat(run.err()).contains(complaint);
  }

  @Test
  void aByteOrderMarkIsNoPartOfTheToken(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "\uFEFF\r\n");
    assertRefused(Run.of("serve", "--token-file", file.toString()), "The token is empty");
  }
}
