package dev.glint.cli.run;

import dev.glint.core.commit.Commit;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that the command writes. It appears whole, so a failed query spoils no earlier result. */
public final class OutputFile {
  /** Writes a file's contents. */
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /** Whether a path is a device or a named pipe. */
  static boolean isDevice(String location) {
    Path path = Locations.scheme(location) == null ? Path.of(location) : null;
    return path != null
        && Files.exists(path)
        && !Files.isRegularFile(path)
        && !Files.isDirectory(path);
  }

  /** Fails if a local file could not be made at a location. */
  static void checkLocal(String location) throws IOException {
    if (Locations.scheme(location) != null) {
      return;
    }
    Path path = Path.of(location);
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new IOException(path + " is a folder. Name a file.");
    } else if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
  }

  public static void write(String path, Contents contents) throws IOException {
    checkLocal(path);
    if (isDevice(path)) {
      // A device or a named pipe has no earlier result, and cannot be replaced.
      try (OutputStream out = Files.newOutputStream(Path.of(path))) {
        contents.writeTo(out);
      }
      return;
    }
    try (Commit commit = Commit.to(Locations.toPathIgnoringDefault(path))) {
      // Ctrl-C ends the JVM without unwinding this thread.
      Runtime.getRuntime().addShutdownHook(new Thread(commit::close, "glint-output-cleanup"));
      String draft = Commit.draftIn(commit.drafts());
      try (OutputStream out = FileSystems.of(draft).create(draft)) {
        contents.writeTo(out);
      }
      if (!commit.publishFile(draft, true)) {
        throw new IOException(path + " is a folder. Name a file.");
      }
    }
  }
}
