package dev.glint.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole when it is committed, so that a failed query spoils no earlier result.
 */
final class PendingFile implements AutoCloseable {
  private final Path target;

  /** Null for a device or a named pipe, which is written directly. */
  private final @Nullable Path draft;

  private final OutputStream stream;

  PendingFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException(path + " is a folder. Name a file.");
    }
    this.target = Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    boolean special = Files.exists(target) && !Files.isRegularFile(target);
    this.draft =
        special
            ? null
            : folder.resolve(
                "."
                    + target.getFileName()
                    + "."
                    + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    this.stream = Files.newOutputStream(draft == null ? target : draft);
    if (draft != null) {
      draft.toFile().deleteOnExit();
    }
  }

  OutputStream stream() {
    return stream;
  }

  void commit() throws IOException {
    stream.close();
    if (draft != null) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
    if (draft != null) {
      Files.deleteIfExists(draft);
    }
  }
}
