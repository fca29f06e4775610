package dev.glint.core.files;

import dev.glint.core.disk.FileTree;
import dev.glint.core.lineage.ResultStage;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.UUID;

/**
 * A folder of part files that appears whole or not at all: it is filled under a hidden name beside
 * its target, and renamed. Closing it before the commit removes what was written.
 */
public final class OutputFolder implements AutoCloseable {
  private final Path target;
  private final Path staging;

  private OutputFolder(Path target) {
    this.target = target;
    this.staging = target.resolveSibling(".glint-output-" + UUID.randomUUID());
  }

  public static OutputFolder begin(String location) {
    OutputFolder output = new OutputFolder(Locations.toPath(location));
    try {
      if (Files.exists(output.target, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(output.target.toString());
      }
      Files.createDirectories(output.staging.resolve("attempts"));
    } catch (IOException e) {
      throw output.cannotWrite(e);
    }
    return output;
  }

  /**
   * The work of each task. An attempt writes a file of its own, and renames it once it is whole.
   */
  public <T> ResultStage.Action<T, String> writing(PartWriter writer) {
    String folder = staging.toString();
    return (elements, task) -> {
      String name = String.format(Locale.ROOT, "part-%05d%s", task.partition(), writer.extension());
      Path attempt = Path.of(folder, "attempts", task.id().serial() + "-" + name);
      try (OutputStream out = new FileOutputStream(attempt.toFile())) {
        writer.write(elements, out, task);
      }
      Files.move(attempt, Path.of(folder, name), StandardCopyOption.ATOMIC_MOVE);
      return name;
    };
  }

  public void commit() {
    try {
      FileTree.deleteQuietly(staging.resolve("attempts"));
      Files.createFile(staging.resolve("_SUCCESS"));
      // Without ATOMIC_MOVE this is still one rename, but it refuses a target that has appeared.
      Files.move(staging, target);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private UncheckedIOException cannotWrite(IOException cause) {
    return new UncheckedIOException(
        Files.exists(target, LinkOption.NOFOLLOW_LINKS)
            ? target + " already exists. Delete it, or save to another path."
            : "Cannot write to " + target + ": " + cause,
        cause);
  }

  @Override
  public void close() {
    FileTree.deleteQuietly(staging);
  }
}
