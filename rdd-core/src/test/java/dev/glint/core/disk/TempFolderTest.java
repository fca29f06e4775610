package dev.glint.core.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TempFolderTest {
  @TempDir Path parent;

  /** Spills a file, says so, and waits to be killed. */
  static final class Spiller {
    public static void main(String[] args) throws IOException {
      new TempFolder(args[0]).newFile();
      System.out.println("spilled");
      System.in.read();
    }
  }

  @Test
  @Timeout(60)
  void theFilesOfAKilledProcessAreRemovedButNotThoseOfALiveOne() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process other =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Spiller.class.getName(),
                parent.toString())
            .start();
    try {
      assertThat(other.inputReader().readLine()).isEqualTo("spilled");
      spillAndClose();
      assertThat(parent.toFile().list()).hasSize(1);
    } finally {
      other.destroyForcibly().waitFor();
    }
    assertThat(parent.toFile().list()).hasSize(1);

    spillAndClose();

    assertThat(parent).isEmptyDirectory();
  }

  private void spillAndClose() {
    try (TempFolder folder = new TempFolder(parent.toString())) {
      folder.newFile();
    }
  }

  @Test
  @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
  void filesArePrivateAndGoWithTheirScope() throws IOException {
    try (TempFolder folder = new TempFolder(parent.toString())) {
      SpillScope scope = new SpillScope(folder);
      SpillFile file = scope.newFile();
      byte[] data = new byte[200_000];
      new Random(1).nextBytes(data);
      try (OutputStream out = file.openOutput()) {
        out.write(data);
      }
      Path own = parent.toFile().listFiles()[0].toPath();

      assertThat(file.openInput().readAllBytes()).isEqualTo(data);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(own)))
          .isEqualTo("rwx------");
      assertThat(
              PosixFilePermissions.toString(Files.getPosixFilePermissions(own.resolve("spill-0"))))
          .isEqualTo("rw-------");
      scope.close();
      assertThat(own.resolve("spill-0")).doesNotExist();
    }
  }
}
