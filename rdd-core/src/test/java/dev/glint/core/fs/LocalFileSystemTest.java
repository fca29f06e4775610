package dev.glint.core.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.commit.Commit;
import dev.glint.spi.FileSystemKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalFileSystemTest extends FileSystemKit {
  @TempDir Path folder;

  @Override
  protected String newFolder() {
    return folder.toString();
  }

  @Test
  void pathsAreTakenApart() {
    assertThat(Locations.parent("/a/b")).isEqualTo("/a");
    assertThat(Locations.parent("/a")).isEqualTo("/");
    assertThat(Locations.parent("/")).isNull();
    assertThat(Locations.parent("objects://bucket/a")).isEqualTo("objects://bucket");
    assertThat(Locations.parent("objects://bucket")).isNull();
    assertThat(Locations.toPath("file:///a/./b%20c/")).isEqualTo("/a/b c");
    assertThat(Locations.toEscapedUri("/a/b c")).isEqualTo("file:///a/b%20c");
    assertThat(Locations.relative("/a", "/ab")).isNull();
    assertThat(Stream.of("/a", "../a", "a/../../b", "a\\..\\..\\b"))
        .noneMatch(Locations::staysInside);
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Files.createSymbolicLink(folder.resolve("mid"), Path.of("real"));
    Path link = Files.createSymbolicLink(folder.resolve("cur"), Path.of("mid"));
    try (Commit commit = Commit.to(link.toString())) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(Path.of(commit.drafts()))))
          .isEqualTo("rwx------");
      String draft = Commit.draftIn(commit.drafts());
      Files.writeString(Path.of(draft), "new");
      commit.publishFile(draft, true);
    }
    assertThat(real).hasContent("new");
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
  }
}
