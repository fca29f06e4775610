package dev.glint.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.fs.FileSystems;
import dev.glint.spi.FileSystem;
import dev.glint.spi.FileSystemKit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store that Hadoop reaches through a connector, with neither leases nor an atomic rename. */
class ConnectorTest extends FileSystemKit {
  @TempDir static Path folder;

  @Override
  protected String newFolder() {
    return "disk://here" + folder + "/" + UUID.randomUUID();
  }

  @Test
  void aLockLastsWhileItIsRenewedAndNoLonger() throws Exception {
    String path = "disk://here" + folder + "/locks/lock";
    FileSystem files = FileSystems.of(path);
    Path file = folder.resolve("locks/lock");
    FileTime longAgo = FileTime.from(Instant.now().minusSeconds(90));
    try (RenewedLock live = RenewedLock.tryAcquire(files, path, Duration.ofMillis(60))) {
      Files.setLastModifiedTime(file, longAgo);
      while (files.status(HadoopFileSystem.hiddenBeside(path, "alive")) == null) {
        Thread.sleep(5);
      }
      assertThat(files.tryLock(path)).isNull();
    }
    FileSystem.Lock silent = files.tryLock(path);
    Files.setLastModifiedTime(file, longAgo);
    try (FileSystem.Lock taken = files.tryLock(path)) {
      assertThat(taken).isNotNull();
      silent.close();
      assertThat(files.tryLock(path)).isNull();
    }
    assertThat(folder.resolve("locks")).isEmptyDirectory();
  }

  @Test
  void aSchemeWithoutAConnectorIsNamed() {
    assertThatThrownBy(() -> FileSystems.of("nowhere://a/b").status("nowhere://a/b"))
        .hasMessageContainingAll("nowhere://a", "Hadoop connector");
  }
}
